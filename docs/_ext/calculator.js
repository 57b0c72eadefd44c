const formulas = await import("data:text/javascript," + encodeURIComponent(SOURCE));
const form = document.getElementById("inputs");
const answer = document.getElementById("answer");
const PERCENTS = [
  "rate", "wage_growth", "indexation", "salary_growth", "contribution_rate", "replacement_rate",
];

function number(name) {
  const typed = form.elements[name].value.trim().replace(",", ".").replace(/ *%$/, "");
  if (!/^[-+]?(\d+\.?\d*|\.\d+)$/.test(typed)) throw new RangeError(name + " is not a number");
  return Number(PERCENTS.includes(name) ? typed + "e-2" : typed);
}

function chosenTable() {
  const byGeneration = TABLES[form.elements.table.value];
  form.elements.generation.disabled = "" in byGeneration;
  const table = byGeneration[""] ?? byGeneration[number("generation")];
  const years = Object.keys(byGeneration);
  if (!table) throw new RangeError("generation must be from " + years[0] + " to " + years.at(-1));
  return table;
}

function update() {
  const formula = form.elements.formula.value;
  const byDuration = formula.endsWith("duration");
  form.elements.insured_quarters.disabled = !byDuration;
  try {
    const names = ["age", "quarters", ...PERCENTS, ...(byDuration ? ["insured_quarters"] : [])];
    const inputs = Object.fromEntries(names.map((name) => [name, number(name)]));
    const value = formulas[formula]({ table: chosenTable(), ...inputs });
    answer.dataset.value = value;
    answer.textContent = (100 * value).toFixed(3) + "% a quarter, or " +
      (100 * value * inputs.quarters).toFixed(2) + "% in all";
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    answer.dataset.value = "";
    answer.textContent = "No value: " + error.message + ".";
  }
}

for (const name in TABLES) form.elements.table.add(new Option(name, name, false, name === "tgf05"));
form.addEventListener("input", update);
form.addEventListener("submit", (event) => event.preventDefault());
update();
