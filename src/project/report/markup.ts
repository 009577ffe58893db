// Markup in which every piece of text is escaped, unless it was made here.

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | null | undefined | false | readonly Content[];

export function html(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.reduce((text, literal, index) => text + render(contents[index - 1]) + literal));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'number') return String(Number(content.toFixed(2)));
  if (typeof content !== 'string') return content ? content.map(render).join('') : '';
  // A change of writing direction in a name would reorder the figures beside it.
  return content
    .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ')
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function section(title: string, ...contents: Content[]): Markup {
  return html`<section><h2>${title}</h2>${contents}</section>\n`;
}

/** A few words on how to read what follows, which stay on its page. */
export function preface(text: Content): Markup {
  return html`<p class="preface">${text}</p>`;
}

export interface TableColumn<Row> {
  readonly title: string;
  /** Set below the title. */
  readonly unit?: string;
  /** Figures are set flush right. Names may break anywhere, and words between each other. */
  readonly kind?: 'figure' | 'name' | 'words';
  cell(row: Row): Content;
}

/** A table of no more rows is not split between pages. */
const SHORT_TABLE = 10;

export function table<Row>(rows: readonly Row[], columns: readonly TableColumn<Row>[]): Markup {
  const titles = columns.map(
    ({ title, unit, kind = 'figure' }) =>
      html`<th scope="col" class="${kind}">${title}${unit && html`<small>${unit}</small>`}</th>`,
  );
  const cellsOf = (row: Row): Markup[] =>
    columns.map(({ kind = 'figure', cell }) => html`<td class="${kind}">${cell(row) ?? '–'}</td>`);
  return html`<table class="${rows.length <= SHORT_TABLE && 'together'}"><thead><tr>${titles}</tr></thead><tbody>\n${rows.map((row) => html`<tr>${cellsOf(row)}</tr>\n`)}</tbody></table>`;
}

/** Those without a value are left out. */
export function facts(entries: Record<string, Content>): Markup {
  return html`<dl>${Object.entries(entries).map(([name, value]) => value && html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}
