"use strict";
// The filters are kept in the address after `#`, so that a view can be bookmarked.
const form = document.querySelector("form");
const filters = [...form.querySelectorAll("input, select")];
const groups = [...document.querySelectorAll("tbody")];

function show() {
  const { resource, user = "", action = "", access = "" } = Object.fromEntries(new FormData(form));
  const sought = resource.trim().toLowerCase();
  const hideOtherUsers = (cells) => cells.forEach((cell, position) => {
    cell.hidden = user !== "" && position !== Number(user);
  });
  hideOtherUsers([...document.querySelectorAll("thead th")].slice(2));
  let shown = 0, members = 0, unnamed = 0;
  for (const group of groups) {
    const names = [...group.querySelectorAll("li")];
    names.forEach((name) => { name.hidden = !name.textContent.toLowerCase().includes(sought); });
    const rows = [...group.querySelectorAll("tr[data-action]")];
    for (const row of rows) {
      const cells = [...row.querySelectorAll("td")];
      hideOtherUsers(cells);
      const isAllowed = cells.some((cell) => !cell.hidden && cell.matches(".yes, .gained, .lost"));
      row.hidden = (action !== "" && row.dataset.action !== action) || (access !== "" && isAllowed !== (access === "0"));
    }
    const found = names.filter((name) => !name.hidden).length;
    const folded = group.querySelector("details");
    if (folded) folded.open = sought !== "";
    group.hidden = found === 0 || rows.every((row) => row.hidden);
    unnamed += Number(group.dataset.count) - names.length;
    shown += group.hidden ? 0 : 1;
    members += group.hidden ? 0 : sought === "" ? Number(group.dataset.count) : found;
  }
  const unsearched = sought !== "" && unnamed > 0 ? `; ${unnamed} are not named on this page, so not searched` : "";
  form.querySelector("output").textContent =
    `${members} resource${members === 1 ? "" : "s"} in ${shown} of ${groups.length} groups${unsearched}`;
}

function restore() {
  const saved = new URLSearchParams(location.hash.slice(1));
  filters.forEach((filter) => { filter.value = saved.get(filter.name) ?? ""; });
  show();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  show();
  history.replaceState(null, "", "#" + new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== "")));
});
addEventListener("hashchange", restore);
restore();
