// Runs in the report of `picalc compare`, and replaces it with what the browser drew, as JSON. Places are in pixels.

function all(parent, selector) { return [...parent.querySelectorAll(selector) ]; }

function centre(element) {
  const box = element.getBoundingClientRect();
  return {x : (box.left + box.right) / 2, y : (box.top + box.bottom) / 2};
}

function ticks(plot, direction) {
  return all(plot, `.${direction}-tick`).map(tick => ({
                                               value : Number(tick.dataset.value),
                                               at : centre(tick.querySelector("path"))[direction],
                                             }));
}

function mark(group) {
  const marker = group.querySelector(".marker");
  const bars = all(group, "[data-kind]").map(bar => [bar.dataset.kind, bar.getBoundingClientRect().width]);
  return {
    row : Number(group.dataset.row),
    ...(marker && centre(marker)),
    bars : Object.fromEntries(bars),
    words : all(group, "text").map(text => text.textContent).join(" ")
  };
}

function plots(svg) {
  const panels = all(svg, ".panel");
  return (panels.length > 0 ? panels : [ svg ]).map(plot => ({
                                                      x : ticks(plot, "x"),
                                                      y : ticks(plot, "y"),
                                                      marks : all(plot, "[data-row]").map(mark),
                                                    }));
}

// Labels that leave the drawing, or run into another. A line's box is a little taller than its letters.
function unreadable(svg) {
  const frame = svg.getBoundingClientRect();
  const labels = all(svg, "text").map(text => ({words : text.textContent, box : text.getBoundingClientRect()}));
  const outside = a => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
  const collides = label => labels.some(other => other !== label && overlap(label.box, other.box));
  return labels.filter(label => outside(label.box) || collides(label)).map(label => label.words);
}

function chart(figure) {
  const svg = figure.querySelector("svg");
  const words = all(svg, "text").map(text => text.textContent).join("\n");
  return [ figure.id, {plots : plots(svg), words, unreadable : unreadable(svg)} ];
}

addEventListener("load", () => {
  const seen = {
    charts : Object.fromEntries(all(document, "figure").map(chart)),
    texts : Object.fromEntries(all(document, "pre[id], code[id], dd[id]").map(each => [each.id, each.textContent])),
    title : document.title,
    foreign : all(document, "body script, b, [src], [href]").length,
  };
  // The dump would turn these characters into entities.
  const escape = character => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");
  document.documentElement.textContent = JSON.stringify(seen).replace(/[<>&\u00a0]/g, escape);
});
