// Shows the plan that the file holds, at the route that its address names.

function pickByAddress() {
  const named = plan.routes.find((route) => location.hash === addressOf(route));
  const route = plan.isForOneDriver ? plan.routes[0] : named;
  if (route !== pickedRoute) pick(route, true);
}

/** @param {Route | undefined} route */
function addressOf(route) {
  return route === undefined ? "#all" : `#route-${route.number}`;
}

showPlan(JSON.parse(byId("plan").textContent ?? ""));
pickByAddress();

// With its route in the address, a reload keeps it and Back leads to the list.
extensions.onPick = (route) => {
  if (!plan.isForOneDriver && (location.hash || "#all") !== addressOf(route)) location.hash = addressOf(route);
};
window.addEventListener("hashchange", pickByAddress);
