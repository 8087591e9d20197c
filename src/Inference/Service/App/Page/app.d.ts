// What the app keeps, and what AppRoutes.cs answers.

/** The field of a request that a file is sent as. */
type FileRole = "instance" | "fleet" | "places" | "mapping";

interface DayFile {
  name: string;
  role: FileRole;
  base64: string;
}

/** What holds for every day with the same columns. */
interface Settings {
  /** Headings by role. A role of the vehicles has "fleet." before it. */
  columns: Record<string, string>;
  ignore: string[];
  /** The other fields of a request, by their names. */
  fields: Record<string, string>;
  /** The rows of the vehicles, if no file has them. */
  vehicles: Record<string, string>[];
}

interface Edits {
  added: Record<string, string>[];
  vehiclesOut: string[];
  /** The vehicle of each locked stop, by the customer's number. */
  lockedStops: Record<string, string>;
  /** The customers of each locked route, by its vehicle. */
  lockedRoutes: Record<string, number[]>;
}

interface Shown {
  /** The plan as a JSON file. */
  plan: string;
  cost: number;
  vehicles: string[];
  view: Plan;
}

/** What an undo brings back. */
interface Step {
  edits: Edits;
  now: string;
  shown?: Shown;
}

interface Day {
  files: DayFile[];
  settings: Settings;
  step: Step;
  earlier: Step[];
  /** The search that is under way, with the step that it is for. */
  job?: { id: string; step: Step };
}

/** A day as its file has it. */
interface SavedDay {
  nlnsDay: number;
  files: DayFile[];
  settings: Settings;
  edits: Edits;
  now: string;
  plan?: string;
}

interface Problem {
  detail: string;
  status?: number;
  field?: string;
}

interface TablePreview {
  headings: string[];
  rows: string[][];
  roles: string[];
  allRoles: string[];
}

interface Understanding {
  stops?: TablePreview;
  vehicles?: TablePreview;
  stopCount?: number;
  depot?: string;
  warnings?: string[];
  hasRouter: boolean;
  problem?: Problem;
}

interface JobStatus {
  id: string;
  status: "queued" | "running" | "done" | "failed";
  seconds: number;
  cost: number | null;
  problem?: Problem;
}
