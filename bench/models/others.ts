import { below, pick, times, words } from "../support/random.js";

export class Post {
  id!: number;
  author!: string;
  title!: string;
  body!: string;
  html!: string;
  tags!: string[];
}

const JAPANESE = [
  "今日は",
  "新しい",
  "資料を",
  "公開しました",
  "東京の",
  "天気は",
  "晴れです",
  "ありがとう",
  "、",
  "。",
];

/** Japanese, emoji, escapes and embedded HTML. */
export function makePost(id: number) {
  const japanese = (count: number) => times(count, () => pick(JAPANESE)).join("");
  return {
    id,
    author: pick([words(2), japanese(2)]),
    title: `${japanese(4)} ${pick(["🎉", "🚀", "😀"])}`,
    body: times(3, () => `${japanese(5 + below(8))} "${words(3)}" ${pick(["👍", "✨", ""])}`).join("\n"),
    html: `<div class="post"><p>${words(10)}</p>\n<a href="https://example.com/p/${id}" rel="nofollow">${words(2)}</a></div>`,
    tags: times(3, () => pick([words(1), japanese(1)])),
  };
}

export class Article {
  id!: number;
  text!: string;
}

export function makeArticle(id: number) {
  return { id, text: times(5 + below(10), () => words(100)).join("\n") };
}

export class Embedding {
  id!: number;
  vector!: number[];
}

/** Single-precision values, which take 16 or 17 digits as doubles. */
export function makeEmbedding(id: number) {
  return { id, vector: times(1536, () => Math.fround(below(1e9) / 1e10 - 0.05)) };
}

export abstract class Payment {
  id!: number;
  amount!: number;
  reference!: string;
}
export class CardPayment extends Payment {
  holder!: string;
  lastDigits!: string;
  isContactless!: boolean;
}
export class Transfer extends Payment {
  iban!: string;
  bank!: string;
}
export class Voucher extends Payment {
  code!: string;
  remaining!: number;
}

export function makePayment(id: number) {
  const { $type, ...own } = pick([
    { $type: "CardPayment", holder: words(2), lastDigits: String(1000 + below(9000)), isContactless: below(2) === 0 },
    { $type: "Transfer", iban: `DE${1e9 + below(1e9)}${1e9 + below(1e9)}`, bank: words(2) },
    { $type: "Voucher", code: `V-${below(1e8)}`, remaining: below(9999) / 100 },
  ]);
  return { $type, id, amount: below(99999) / 100, reference: words(3), ...own };
}

export type Activity =
  | { type: "view"; userId: number; page: string; seconds: number }
  | { type: "search"; userId: number; query: string; hits: number }
  | { type: "logout"; userId: number; isForced: boolean };

export function makeActivity(): Activity {
  const userId = below(1e6);
  return pick<Activity>([
    { type: "view", userId, page: `/${words(1)}/${below(9999)}`, seconds: below(6000) / 10 },
    { type: "search", userId, query: words(2), hits: below(500) },
    { type: "logout", userId, isForced: below(2) === 0 },
  ]);
}

export interface Service {
  id: number;
  labels: Record<string, string>;
  limits: Record<string, number>;
}

export function makeService(id: number): Service {
  const labels = ["app", "tier", "team", "region", "version"].filter(() => below(4) > 0);
  return {
    id,
    labels: Object.fromEntries(labels.map((name) => [name, words(1)])),
    limits: { cores: 1 + below(8), megabytes: 128 * (1 + below(64)) },
  };
}
