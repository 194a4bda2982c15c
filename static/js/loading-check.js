// An answer must not stand beside a condition that it was not given for.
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
