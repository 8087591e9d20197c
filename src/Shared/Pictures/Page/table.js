// The table of all stops, which can be sorted and searched.

/** A search for fewer digits would match most phone numbers. */
const FEWEST_PHONE_DIGITS = 4;

/** @typedef {{ heading: string, text: (stop: Stop) => string, rank?: (stop: Stop) => number }} Column */

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

/** @returns {Column[]} */
function columnsOfStops() {
  /** @param {Stop} stop */
  const orderOf = (stop) => /** @type {Order} */ (stop.place);
  const ownHeadings = new Set(stopsOfPlan.flatMap((stop) => stop.place.details.map(([heading]) => heading)));
  /** @type {Column[]} */
  const columns = [
    { heading: "Name", text: (stop) => stop.place.name },
    { heading: "Id", text: (stop) => stop.place.id },
    { heading: "Route", text: (stop) => stop.route?.title.replace("Route ", "") ?? "left out" },
    { heading: "Stop", text: (stop) => `${stop.position ?? ""}` },
    { heading: "Visit", text: (stop) => momentText(visitOf(stop)?.begin), rank: (stop) => visitOf(stop)?.begin ?? -1 },
    { heading: "Window", text: (stop) => stop.place.window },
    { heading: "Deliver", text: (stop) => orderOf(stop).deliver },
    { heading: "Pick up", text: (stop) => orderOf(stop).pickUp },
    { heading: "Status", text: (stop) => statusOf(stop).join(" ") },
    ...[...ownHeadings].map((heading) => ({
      heading,
      text: (/** @type {Stop} */ stop) => stop.place.details.find(([own]) => own === heading)?.[1] ?? "",
    })),
  ];
  return columns.filter((column, index) => index === 0 || stopsOfPlan.some((stop) => column.text(stop) !== ""));
}

/**
 * A text as it is compared, without its case and its accents.
 * @param {string} text
 */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase();
}

/**
 * Whether a stop has all the words of a query, or its digits however they are spaced.
 * @param {Stop} stop
 * @param {string} query
 */
function isFoundBy(stop, query) {
  const texts = [stop.place.name, stop.place.id, ...stop.place.details.map(([, text]) => text)];
  const all = folded(texts.join(" "));
  if (
    folded(query)
      .split(/\s+/)
      .every((word) => all.includes(word))
  )
    return true;

  // A caller's number may come with a country code that the orders lack, or the other way round.
  const digits = /^[\d\s+()/.-]+$/.test(query) ? digitsOf(query).replace(/^0+/, "") : "";
  const numbers = texts
    .map((text) => digitsOf(text).replace(/^0+/, ""))
    .filter((own) => own.length >= FEWEST_PHONE_DIGITS);
  const isSame = (/** @type {string} */ own) => own.includes(digits) || (own.length >= 7 && digits.endsWith(own));
  return digits.length >= FEWEST_PHONE_DIGITS && numbers.some(isSame);
}

class StopTable {
  constructor() {
    this.columns = columnsOfStops();
    this.rows = stopsOfPlan.map((stop) => ({ stop, row: this.rowOf(stop) }));
    this.body = element("tbody");
    this.count = element("p", "faint");
    this.count.role = "status";
    this.headings = this.columns.map((column, index) =>
      element("th", "", [button("label", [isolated(column.heading)], () => this.sortBy(index))]),
    );
    const head = element("thead", "", [element("tr", "", this.headings)]);
    byId("table").replaceChildren(element("table", "", [head, this.body]), this.count);
    this.query = "";
    this.found = this.rows;
  }

  /** @param {Stop} stop */
  rowOf(stop) {
    const [name, ...others] = this.columns.map((column) => isolated(column.text(stop)));
    const cells = [button("label", [name], () => selectStop(stop)), ...others];
    const row = element(
      "tr",
      "",
      cells.map((cell) => element("td", "", [cell])),
    );
    row.addEventListener(
      "click",
      (click) => click.target instanceof Element && !click.target.closest("button") && selectStop(stop),
    );
    return standingFor(stop, row);
  }

  /** @param {number} index */
  sortBy(index) {
    const { text, rank } = this.columns[index];
    const sign = this.headings[index].ariaSort === "ascending" ? -1 : 1;
    for (const heading of this.headings) heading.ariaSort = null;
    this.headings[index].ariaSort = sign === 1 ? "ascending" : "descending";
    this.rows.sort(
      (one, other) =>
        sign * (rank ? rank(one.stop) - rank(other.stop) : collator.compare(text(one.stop), text(other.stop))),
    );
    this.filter(this.query);
  }

  /** @param {string} query */
  filter(query) {
    this.query = query.trim();
    this.found = this.query === "" ? this.rows : this.rows.filter(({ stop }) => isFoundBy(stop, this.query));
    this.body.replaceChildren(...this.found.map(({ row }) => row));
    this.count.textContent = `${this.found.length} of ${this.rows.length} stops`;
  }
}
