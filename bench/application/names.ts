import type { Random } from './random.js';

/** A list of words for each part of a name. */
type Form = string[][];

const words = (text: string): string[] => text.trim().split(/\s+/);

const subjects = words(`
  account address article auction banner basket booking calendar campaign catalog channel comment contact coupon
  courier currency customer delivery document donation editor episode forum gallery glossary inventory invoice
  journal language ledger lesson library license locale media member message newsletter order partner payment
  playlist podcast product profile project recipe refund review search shipment sitemap supplier survey taxonomy
  ticket venue voucher wallet warehouse`);

const facets = words(`
  access archive batch browser cache dashboard digest draft feed filter gateway history layout mailer metrics
  migration moderation picker policy preview queue quota routing schedule settings storage summary toolbar widget
  workflow`);

const qualifiers = words('advanced classic external guest legacy mobile offline premium regional remote shared staff');

const actions = words(`
  approve assign attach build cancel clone close compare confirm convert create delete describe disable download
  expire flush index insert inspect load lock measure notify open prepare publish purge register reject render
  restore save share submit suggest translate update validate view`);

/** Module names, the shortest forms first: `basket`, `basket-history`, `guest-basket-history`. */
export function moduleNames(count: number, random: Random): string[] {
  const forms = [[subjects], [subjects, facets], [qualifiers, subjects, facets]];
  return distinctNames(count, forms, '-', random);
}

/** Hook names, the shortest forms first: `basket_save`, `basket_draft_save`. */
export function hookNames(count: number, random: Random): string[] {
  const forms = [
    [subjects, actions],
    [subjects, facets, actions],
  ];
  return distinctNames(count, forms, '_', random);
}

function distinctNames(count: number, forms: Form[], separator: string, random: Random): string[] {
  const names: string[] = [];
  const taken = new Set<string>();
  for (const form of forms) {
    const candidates = form.reduce((heads, tails) =>
      heads.flatMap((head) => tails.map((tail) => head + separator + tail)),
    );
    for (const name of random.shuffle(candidates)) {
      // A name one typo from another could earn a "did you mean" warning. Two such names always share a spelling
      // with at most one letter left out, which finds them without comparing every pair.
      const spellings = [name, ...Array.from(name, (_, index) => name.slice(0, index) + name.slice(index + 1))];
      if (spellings.some((spelling) => taken.has(spelling))) continue;
      for (const spelling of spellings) taken.add(spelling);
      if (names.push(name) === count) return names;
    }
  }
  throw new RangeError(`The word lists make ${names.length} names, and ${count} are needed.`);
}

export const snakeCase = (name: string): string => name.replaceAll('-', '_');
export const camelCase = (name: string): string =>
  name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());
export const pascalCase = (name: string): string => camelCase(`-${name}`);
export const spaced = (name: string): string => name.replace(/[-_]/g, ' ');
