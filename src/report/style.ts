/** The style sheet of every HTML report: for a laptop, then for a phone, and then for paper. */
export const STYLE = `
body{margin:0 auto;max-width:54rem;padding:2rem 1rem 4rem;color:#1c2430;background:#fff;
  font:16px/1.55 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;overflow-wrap:break-word}
h1{font-size:1.75rem;line-height:1.2;margin:0 0 1rem}
h2{font-size:1.25rem;margin:2.75rem 0 .75rem;padding-top:1rem;border-top:1px solid #d5dae1}
section,details{max-width:54rem}
details{border-top:1px solid #d5dae1}
summary{padding:.6rem 0;cursor:pointer}
summary h2{display:inline;margin:0;padding:0;border:0;font-size:1.05rem}
a{color:#1f5fa8}
.finding{font-size:1.125rem}
.synthetic{padding:.6rem .9rem;border-left:4px solid #b4690e;background:#fdf3e1}
.caution{padding:.5rem .9rem .5rem 1.9rem;border-left:4px solid #525c6b;background:#f3f5f8}
nav ul{display:flex;flex-wrap:wrap;gap:.2rem 1.25rem;padding:0;list-style:none;font-size:.9rem}
figure{margin:1.75rem 0}
figcaption{font-weight:600;margin-bottom:.5rem}
.note{margin:.5rem 0 0;color:#525c6b;font-size:.85rem}
.scroll{overflow-x:auto;background:linear-gradient(to left,#fff 50%,#fff0) right/3rem 100% no-repeat local,
  linear-gradient(to left,#0003,#0000) right/.75rem 100% no-repeat}
table{width:100%;border-collapse:collapse;font-size:.875rem;font-variant-numeric:tabular-nums;line-height:1.3}
table:not(:has(thead th:nth-child(4))){max-width:40rem}
th,td{padding:.35rem .5rem;text-align:left;vertical-align:top;border-bottom:1px solid #e6e9ee}
thead th{font-size:.9em;vertical-align:bottom;border-bottom:1.5px solid #1c2430}
tbody th{font-weight:400}
.number{text-align:right}
td.number,.short{white-space:nowrap}
.long{overflow-wrap:anywhere;min-width:6.5rem}
small{display:block;white-space:normal;color:#525c6b;font-size:.78rem}
pre{padding:.75rem;background:#f3f5f8;white-space:pre-wrap;overflow-wrap:anywhere;font-size:.85rem}
li{margin:.25rem 0;overflow-wrap:anywhere}
figure>svg{display:block;max-width:100%;height:auto}
figure>.narrow{display:none}
@media screen and (min-width:1180px){
  body:has(.abreast){max-width:76rem;padding-top:1.25rem}
  body:has(.abreast) :is(h1,.synthetic,.finding){margin:0 0 .7rem}
  body:has(.abreast) h1{font-size:1.4rem}
  body:has(.abreast) .finding{font-size:1rem}
  .abreast{display:grid;grid-template-columns:350px minmax(0,5fr) minmax(0,4fr);gap:1.75rem;line-height:1.35}
  .abreast figure{margin:.5rem 0 0}
  .abreast .wide{display:none}
  .abreast .narrow{display:block}
  .abreast :is(th,td){padding:.15rem .35rem}
  .abreast .number:not(:last-child){text-align:left}
  .abreast small{display:inline}
  .abreast .caution{margin:0;font-size:.875rem}}
@media screen and (max-width:640px){
  h1{font-size:1.4rem}
  .finding{font-size:1rem}
  figure>.wide{display:none}
  figure>.narrow{display:block}
  th,td{padding:.3rem .25rem}
  table{font-size:.8rem}
  .short{white-space:normal}
  .long{min-width:0}
  .stacked thead,.stacked td:empty{display:none}
  .stacked tr{display:grid;grid-template-columns:1fr 1fr;padding:.3rem 0;border-top:1px solid #d5dae1}
  .stacked :is(th,td){padding:.1rem .35rem .1rem 0;border:0;text-align:left}
  .stacked :is(th,.long){grid-column:1/-1}
  .stacked th{font-weight:600}
  .stacked td::before{content:attr(data-title);display:block;white-space:normal;overflow-wrap:anywhere;color:#525c6b;font-size:.7rem}}
@media print{
  body{max-width:none;padding:0;font-size:10.5pt}
  nav{display:none}
  .finding{font-size:11pt}
  .abreast small{display:inline}
  details::details-content{content-visibility:visible}
  summary{display:block;padding-top:1.5rem}
  h2,summary,figcaption{break-after:avoid}
  figure,tr{break-inside:avoid}
  .scroll{overflow:visible;background:none}
  table{font-size:8.5pt}
  th,td{padding:.2rem .3rem}
  small{font-size:7.5pt}}
`;
