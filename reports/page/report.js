const form = document.getElementById("filter");
const search = document.getElementById("search");

function applyFilter() {
  const statuses = [...form.querySelectorAll(":checked")].map((box) => box.value);
  const words = search.value.toLowerCase().split(/\s+/);
  let any = false;
  for (const requirement of document.querySelectorAll(".requirement")) {
    const rule = requirement.querySelector(".what").textContent;
    let shown = false;
    for (const result of requirement.querySelectorAll(".result")) {
      const text = (rule + result.querySelector(".what").textContent).toLowerCase();
      result.hidden = !statuses.includes(result.dataset.status) || !words.every((word) => text.includes(word));
      shown ||= !result.hidden;
    }
    requirement.hidden = !shown;
    any ||= shown;
  }
  document.getElementById("none").hidden = any;
}

form?.addEventListener("input", applyFilter);
form?.addEventListener("submit", (event) => event.preventDefault());
for (const button of document.querySelectorAll("[data-search]")) {
  button.addEventListener("click", () => {
    search.value = button.dataset.search;
    applyFilter();
    form.scrollIntoView({ behavior: "smooth" });
  });
}
