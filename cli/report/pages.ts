// The packaged Markdown pages as text for a terminal.

type Paint = (text: string) => string;

const HEADING = /^#+ (.*)/gm;
const RULE_ROW = /^\| \[`(.+?)`\].*?\| (\S+) +\| (.*?) +\|$/;

/** A link to another rule keeps its name. Any other also names its page. */
const withoutLinks = (text: string): string =>
  text.replace(/\[([^\]]+)\]\((\.\.\/)?([^)#]*)[^)]*\)/g, (_, label: string, isOutside: string, page: string) =>
    isOutside ? `${label} (docs/${page})` : label,
  );

export function pageAsText(page: string, bold: Paint): string {
  // Prose and code take turns.
  return page
    .split(/^```.*\n/m)
    .map((part, index) =>
      index % 2 === 1 ? part.replace(/^(?=.)/gm, '    ') : withoutLinks(part).replace(HEADING, (_, text) => bold(text)),
    )
    .join('');
}

/** The headings and the rules of the index. */
export function indexAsText(index: string, bold: Paint): string {
  const lines = index.split('\n');
  const width = Math.max(...lines.map(line => RULE_ROW.exec(line)?.[1]?.length ?? 0));
  const listed = lines.flatMap(line => {
    const [, name, severity = '', finds = ''] = RULE_ROW.exec(line) ?? [];
    if (name) return `  ${name.padEnd(width)}  ${severity.padEnd(5)}  ${finds.replaceAll('`', '')}`;
    return line.startsWith('##') ? ['', bold(line.replace(HEADING, '$1'))] : [];
  });
  return `${listed.slice(1).join('\n')}\n\nTo read about a rule: spectral-strict explain RULE\n`;
}
