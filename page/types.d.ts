// What the server sends. Only the type checker reads this file.

/** A product file's values: texts, lists and mappings. */
type Tree = any;
type Path = (string | number)[];
type Edit = { path: Path; value?: Tree; rename?: string };
type Verdict = "complies" | "needs-evaluation" | "exceeds" | "invalid";
type Standing = { state: "unissued" | "issued" | "changed"; revision?: string };
type Headline = { verdict: Verdict | null; share: string | null; exempt?: boolean };

type Lab = {
  token: string;
  folder: string;
  is_lab: boolean;
  clients: string[];
  rules: { id: string; edition: string }[];
  usual_rules: Tree;
  version: string;
};
type ListedDocument = Headline & { name: string; document: string | null; standing: Standing; about: string[] };
type Listed = { file: string; name: string; documents: ListedDocument[] };

type ProductFile = {
  digest: string;
  undo: string | null;
  text: string;
  tree: Tree;
  tables: string[];
  documents: { name: string; id: string | null }[] | null;
};

type Choice = { label: string; edits: Edit[] };
type Finding = {
  code: string;
  severity: "error" | "warning" | "note";
  message: string;
  hint: string | null;
  file: string | null;
  line: number | null;
  sheet: string | null;
  cell: string | null;
  count: number;
  in_product: boolean;
  question: { choices: Choice[]; other_choices: Choice[]; blanks: { label: string; path: Path; example: string }[] };
};
type Outcome = Headline & {
  governing: string | null;
  standing: Standing;
  conditions: string[];
  advice: string[];
  headroom: { title: string; headings: string[]; lines: string[][] }[];
};
type View = {
  stamp: string;
  digest: string;
  name: string;
  outcome: Outcome | null;
  findings: Finding[];
  pages: number;
  aspect: number | null;
  revision: string | null;
  is_stale: boolean;
};

type Sheet = {
  file: string;
  name: string | null;
  count: number;
  lines: { number: number; cells: [number, string][] }[];
  meanings: { at: [number, number]; text: string; use: string }[];
  marks: { at: [number, number]; text: string; severity: string }[];
};

type Issue = { revision: string; date: string; reason: string | null; formats: string[] };
type DocumentStanding = {
  name: string;
  id: string | null;
  now: Headline;
  warnings: number;
  next: string | null;
  needs_reason: boolean;
  standing: Standing;
  changes: string[] | null;
  issues: Issue[];
};
type Standings = { stamp: string; documents: DocumentStanding[] };
type Comparison = {
  stamp: string;
  documents: { name: string; old: Headline | null; new: Headline; changes: string[] | null }[];
  findings: Finding[];
};

type Drawn = { tag: string; props: Record<string, any>; children: (Drawn | string)[] };
type Child = Drawn | string | false | null | undefined | Child[];
