// When the user edits the loading condition, the answer for the old condition is marked as out of date.
const answer = document.getElementById("answer");
const condition = document.getElementById("condition");

function markIfEdited() {
  const edited = [...condition.querySelectorAll("input")].some((input) => input.value !== input.defaultValue);
  answer.classList.toggle("stale", edited);
  document.getElementById("answer-is-stale").hidden = !edited;
}

if (answer) {
  condition.addEventListener("input", markIfEdited);
  window.addEventListener("pageshow", markIfEdited); // The back button restores what was typed.
}
