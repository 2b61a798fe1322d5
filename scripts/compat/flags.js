// The commands and flags of a build, read from its help.

export function commandsIn(help) {
  const names = [
    ...help
      .split('Commands:')[1]
      .split('\nExample')[0]
      .matchAll(/^ {2}([a-z-]+) /gm),
  ];
  return names.map(([, name]) => name).filter((name) => name !== 'help');
}

/** Each flag as `--name`, `--name <>` or, if its value is optional, `--name []`. Any choices stand in the brackets. */
export function flagsIn(help) {
  const entries = help.split(/^ {2}(?=-)/m).slice(1);
  return entries.map((entry) => {
    const [, name, bracket] = entry.match(/^(?:-\w, )?(--[\w-]+)(?: ([<[]))?/);
    const listed = entry.match(/choices:((?:\s+"[^"]*",?)+)/)?.[1] ?? '';
    const choices = [...listed.matchAll(/"([^"]*)"/g)].map(([, choice]) => choice).join('|');
    return bracket ? `${name} ${bracket}${choices}${bracket === '<' ? '>' : ']'}` : name;
  });
}

function parts(flag) {
  const [name, value = ''] = flag.split(' ');
  return { name, bracket: value[0], choices: value.slice(1, -1).split('|').filter(Boolean) };
}

/** The recorded flags that can no longer be used in every way that they could. */
export function lostFlags(recorded, current) {
  const serves = (now, old) =>
    now.name === old.name &&
    (now.bracket === old.bracket || (now.bracket === '[' && old.bracket === '<')) &&
    (now.choices.length === 0 || old.choices.every((choice) => now.choices.includes(choice)));
  return recorded.filter((flag) => !current.some((now) => serves(parts(now), parts(flag))));
}
