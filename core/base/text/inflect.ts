// The English rules by which frameworks derive table, parameter and class names from each other.

const IRREGULAR = [
  ['person', 'people'],
  ['child', 'children'],
  ['movie', 'movies'],
  ['cookie', 'cookies'],
  ['medium', 'media'],
] as const;
const UNCOUNTABLE = /(series|species|news|information|equipment|data)$/i;

export function toPlural(word: string): string {
  const irregular = IRREGULAR.find((forms) => forms.some((form) => word.endsWith(form)));
  if (irregular) return word.replace(new RegExp(`${irregular[0]}$`), irregular[1]);
  if (/(ss|us|alias|x|z|ch|sh)$/.test(word)) return `${word}es`;
  if (UNCOUNTABLE.test(word) || word.endsWith('s')) return word;
  return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
}

export function toSingular(word: string): string {
  const irregular = IRREGULAR.find(([, many]) => word.endsWith(many));
  if (irregular) return word.slice(0, -irregular[1].length) + irregular[0];
  if (UNCOUNTABLE.test(word) || /(ss|us|is|alias)$/.test(word)) return word;
  if (/[^aeiou]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  return word.replace(/(?<=ss|tus|alias|x|ch|sh)es$|s$/, '');
}

/** `Admin::OrderItem` gives `admin_order_item`. */
export const toSnakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|::|-/g, '_').toLowerCase();

/** `admin/order_items` gives `Admin::OrderItems`. */
export const toClassName = (name: string): string =>
  name
    .replaceAll('/', '::')
    .replace(/(?:^|[_-]|(?<=::))([a-z\d])/g, (_, letter: string) => letter.toUpperCase());
