// Without this script, the slides are simply one long page.
const slides = [...document.querySelectorAll("section")];
const [back, next, place, count] = ["back", "next", "place", "count"].map((id) =>
  document.getElementById(id),
);
const SMALLEST = 0.5;
let shown = 0;

function show(wanted) {
  shown = Math.max(0, Math.min(wanted, slides.length - 1));
  slides.forEach((slide, i) => (slide.hidden = i !== shown));
  // A disabled button would lose the keyboard's focus.
  back.setAttribute("aria-disabled", shown === 0);
  next.setAttribute("aria-disabled", shown === slides.length - 1);
  place.value = shown + 1;
  count.textContent = `${shown + 1} of ${slides.length}`;
  fit();
}

// A very wide tableau takes the whole width, and the plot goes below it.
function fit() {
  const slide = slides[shown];
  slide.classList.remove("wide");
  if (shrunkToFit(slide)) return;
  slide.classList.add("wide");
  shrunkToFit(slide);
}

// Shrink the tables until the slide fits the window. Any that are still too wide can scroll.
function shrunkToFit(slide) {
  const boxes = [...slide.querySelectorAll(".mt-scroll")];
  const tooWide = () => boxes.some((box) => box.scrollWidth > box.clientWidth);
  const tooTall = () => innerWidth > innerHeight && document.body.offsetHeight > innerHeight + 1;
  let scale = 1;
  do slide.style.setProperty("--fit", scale);
  while ((tooWide() || tooTall()) && (scale -= 0.05) > SMALLEST - 0.01);
  return !tooWide();
}

// A presenter's remote control sends the page keys.
const STEPS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };
const JUMPS = { Home: -Infinity, End: Infinity };

addEventListener("keydown", (event) => {
  const step = STEPS[event.key] ?? JUMPS[event.key];
  const box = event.target.closest?.(".mt-scroll");
  const scrolling = box && box.scrollWidth > box.clientWidth && event.key.startsWith("Arrow");
  if (!step || scrolling || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(shown + step);
});
addEventListener("resize", fit);
back.addEventListener("click", () => show(shown - 1));
next.addEventListener("click", () => show(shown + 1));
place.addEventListener("input", () => show(place.value - 1));

place.max = slides.length;
document.querySelector("nav").hidden = false;
show(0);
