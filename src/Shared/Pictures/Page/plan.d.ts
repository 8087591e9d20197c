// What PageData.cs writes into a page. Times are minutes from midnight if the plan has a clock.

/** Latitude and longitude, or y and x. */
type Position = [number, number];

interface Place {
  customer: number;
  name: string;
  id: string;
  at?: Position;
  window: string;
  /** The planner's own columns, each as its heading and its text. */
  details: [string, string][];
}

interface Order extends Place {
  deliver: string;
  pickUp: string;
}

interface LeftOutStop extends Order {
  reason: string;
}

interface Visit extends Order {
  /** What is on board afterwards. */
  load: string;
  /** The distance and the time of the way there. */
  leg: string;
  breaksRule: boolean;
  /** How late it is, or nothing. */
  late: string;
  done: boolean;
  arrival?: number;
  begin?: number;
  leave?: number;
  windows?: [number, number][];
}

interface Interruption {
  kind: "break" | "reload";
  /** The number of stops before it. */
  after: number;
  name: string;
  /** What is on board after a reload. */
  load: string;
  /** Among the depots. A break has none. */
  depot?: number;
  arrival?: number;
  begin?: number;
  leave?: number;
}

interface Route {
  number: number;
  vehicle: string;
  title: string;
  /** The vehicle's own columns, such as its driver. */
  details: [string, string][];
  /** The rules that it breaks. */
  faults: string[];
  colour: string;
  /** In line widths. */
  dashes: number[];
  /** Of its stops' marks. A circle has none. */
  corners: number;
  figures: string[];
  loads: string[];
  /** The largest share of a capacity that it uses. */
  fill?: number;
  /** Among the depots. An open end has none. */
  start?: number;
  end?: number;
  departure?: number;
  return?: number;
  firstLoad: string;
  followsRoads: boolean;
  line: Position[];
  stops: Visit[];
  interruptions: Interruption[];
}

interface Plan {
  name: string;
  /** It is empty unless the orders have dates. */
  date: string;
  isForOneDriver: boolean;
  totals: string[];
  hasMap: boolean;
  onEarth: boolean;
  canNavigate: boolean;
  clock: boolean;
  /** The moment at which the day was replanned. */
  now?: number;
  tiles?: string;
  /** It is null for OpenStreetMap's own tiles. */
  tileCredit?: string | null;
  depots: Place[];
  routes: Route[];
  leftOut: LeftOutStop[];
  moved: string[];
  changes: string[];
  faults: string[];
  notes: string[];
}
