"""Writes a small made-up table as pandas, pyarrow, openpyxl, XlsxWriter and 7-Zip save it. Run it in this folder."""
import datetime, decimal, os, random, subprocess
import openpyxl, pandas as pd, pyarrow as pa, pyarrow.feather as feather, pyarrow.parquet as parquet, xlsxwriter
from openpyxl.chart import BarChart, Reference

table = pd.DataFrame({
    "amount": [1234567.5, -500, None, 0.1],
    "name": ["Café, Inc.", None, "C", "D"],
    "region": pd.Categorical(["east", "west", None, "north"], ["west", "unused", "north", "east"]),
    "begun": [datetime.date(2019, 1, 1), datetime.date(1959, 12, 31), None, datetime.date(2024, 2, 29)],
})

typed = pa.Table.from_pandas(table, preserve_index=False).replace_schema_metadata()
tokyo = pd.to_datetime(["2019-01-01 00:00", "2019-07-01 12:30", None, "2020-01-01 00:00"]).tz_localize("Asia/Tokyo")
typed = typed.add_column(0, "nested", pa.array([[1, 2], [], None, [3]]))
typed = typed.append_column("tokyo", pa.array(tokyo))
typed = typed.append_column("big", pa.array([2**62 + 1, 2**62 + 2, None, 7], pa.int64()))
typed = typed.append_column("cents", pa.array([decimal.Decimal(x) for x in ["0.35", "-1.15", "0", "9"]], pa.decimal128(9, 2)))
typed = typed.append_column("empty", pa.array([None] * 4, pa.float64()))
for codec in ["lz4", "zstd"]:
    feather.write_feather(typed, f"{codec}.feather", compression=codec, chunksize=3)
for codec in ["snappy", "zstd", "lz4"]:
    parquet.write_table(typed, f"{codec}.parquet", compression=codec, row_group_size=3)
# This one is long enough for LZ4 to use several blocks.
feather.write_feather(pa.table({"amount": [float(i % 7) for i in range(30_000)]}), "long-lz4.feather", compression="lz4")

dated = table.assign(begun=pd.to_datetime(table.begun), name=table.name.fillna(""))
for version, order in [(114, "<"), (117, ">"), (118, ">"), (119, "<")]:
    long = {"convert_strl": ["name"]} if version > 114 and order == "<" else {}
    dated.to_stata(f"pandas-{version}.dta", version=version, byteorder=order, write_index=False,
                   convert_dates={"begun": "td"}, time_stamp=datetime.datetime(2020, 1, 1), **long)

rows = [list(table.columns)] + table.astype(object).where(table.notna(), None).values.tolist()
book = openpyxl.Workbook()
book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
for row in [["Made-up plans"], []] + rows:
    book.active.append(row)
book.active["XFD1048576"] = "a stray note"
chart = BarChart()
chart.add_data(Reference(book.active, 1, 4, 1, 7))
book.create_chartsheet("Chart", 0).add_chart(chart)
book.save("openpyxl.xlsx")

with xlsxwriter.Workbook("xlsxwriter.xlsx") as book:
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, ["placeholder", "calculated", "error", "merged"])
    for row in [1, 2]:
        sheet.write_formula(row, 0, "=1+1")
        sheet.write_formula(row, 1, f"={row}-1", None, row - 1)
        sheet.write_formula(row, 2, "=1/0", None, "#DIV/0!")
    sheet.merge_range(1, 3, 2, 3, "both")

# The first line comes again 40,000 bytes later, which is further back than plain Deflate can refer.
random.seed(1)
line = "".join(random.choices("abcdefgh", k=300)) + ",1\n"
with open("plans.csv", "w") as file:
    file.write("name,amount\n" + line + "x,2\n" * 10_000 + line)
for method in ["deflate64", "bzip2"]:
    subprocess.run(["7z", "a", "-tzip", f"-mm={method}", "-mx=9", f"{method}.zip", "plans.csv"], check=True)
os.remove("plans.csv")
