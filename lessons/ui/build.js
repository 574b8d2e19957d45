// Plays "Watch it build": swaps the sample in the chart on the left, and drops its estimates onto a canvas.

const FALL_MS = 450;

// Slow enough at first to talk over; once the pictures run out, ever faster.
function delayAfter(count, pictured) {
  return count < pictured ? Math.max(1300 * 0.9 ** count, 220) : (220 * pictured) / count / Math.sqrt(count / pictured);
}

function element(tag, parent, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function filled(words, values) {
  return words.replace(/<<(\w+)>>/g, (_, name) => values[name].toLocaleString("en"));
}

function ticksOf([low, high]) {
  const rough = (high - low) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => size >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => +((first + i) * step).toPrecision(10));
}

function showSample(frames, index, words) {
  const pane = document.querySelector(".st-key-portrait");
  const chart = pane?.querySelector(".js-plotly-plot");
  const frame = frames[index];
  pane?.classList.toggle("build-faded", !frame);
  const title = pane?.querySelector(".build-title");
  if (title) title.textContent = frame ? frame.title : words.not_pictured;
  if (!frame || !chart?.layout || !window.Plotly) return;
  const { shapes, annotations } = frame.layout;
  const axis = (name) => ({ ...chart.layout[name], ...frame.layout[name], autorange: !frame.layout[name].range });
  const layout = { ...chart.layout, shapes, annotations, xaxis: axis("xaxis"), yaxis: axis("yaxis") };
  window.Plotly.react(chart, structuredClone(frame.data), structuredClone(layout));
}

// `landed` draws are in the bars. Each of `falling` is on its way, as { index, progress }.
function paint(canvas, pile, landed, falling, words) {
  const scale = window.devicePixelRatio || 1;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * scale, height * scale];
  const pen = canvas.getContext("2d");
  const { color: ink, fontFamily, fontSize } = getComputedStyle(canvas);
  const em = parseFloat(fontSize);
  pen.scale(scale, scale);
  const [left, right, bottom] = [0.8 * em, width - 0.8 * em, height - 3.1 * em];
  const [low, high] = pile.window;
  const xOf = (value) => left + ((value - low) / (high - low)) * (right - left);
  const binWidth = (right - left) / pile.bins;
  const rowHeight = (bottom - 1.2 * em) / pile.rows.length;
  const write = (text, x, y, align, colour = ink, weight = 400) => {
    Object.assign(pen, { font: `${weight} ${fontSize} ${fontFamily}`, textAlign: align, fillStyle: colour });
    pen.fillText(text, x, y);
  };

  pile.rows.forEach((row, position) => {
    const floor = bottom - (pile.rows.length - 1 - position) * rowHeight;
    const counts = new Array(pile.bins).fill(0);
    let [offAxis, failed] = [0, 0];
    for (const bin of row.bins.slice(0, landed)) {
      if (bin === null) failed += 1;
      else if (bin in counts) counts[bin] += 1;
      else offAxis += 1;
    }
    const brick = Math.min(0.8 * em, (rowHeight - 1.5 * em) / Math.max(...counts, 1));
    pen.fillStyle = row.colour;
    pen.globalAlpha = 0.7;
    counts.forEach((count, bin) => {
      const pieces = brick > 4 ? count : 1;
      const [size, gap] = brick > 4 ? [brick, 1] : [count * brick, 0];
      for (let i = 1; i <= pieces; i += 1) pen.fillRect(left + bin * binWidth, floor - i * size, binWidth - 1, size - gap);
    });
    pen.globalAlpha = 1;
    for (const { index, progress } of falling) {
      const bin = row.bins[index];
      if (bin === null) continue;
      const [from, to] = [floor - rowHeight + em, floor - (counts[bin] ?? 0) * brick - 0.35 * em];
      pen.beginPath();
      pen.arc(left + (bin + 0.5) * binWidth, from + (to - from) * progress ** 2, 0.38 * em, 0, 2 * Math.PI);
      pen.fill();
    }
    pen.fillStyle = "rgba(128, 128, 128, 0.6)";
    pen.fillRect(left, floor, right - left, 1);
    write(row.label, left, floor - rowHeight + 1.2 * em, "left", row.colour, 600);
    const notes = [offAxis && filled(words.off_axis, { count: offAxis }), failed && filled(words.failed, { count: failed })];
    write(notes.filter(Boolean).join(" · "), right, floor - rowHeight + 1.2 * em, "right");
  });

  for (const tick of ticksOf(pile.window)) {
    write(String(tick).replace("-", "−"), xOf(tick), bottom + 1.35 * em, "center");
    pen.fillRect(xOf(tick), bottom, 1, 5);
  }
  write(pile.axis, width / 2, bottom + 2.75 * em, "center");
  write(words.truth, xOf(pile.truth), 0.9 * em, "center");
  Object.assign(pen, { strokeStyle: ink, lineWidth: 2.5 });
  pen.setLineDash([9, 7]);
  pen.beginPath();
  pen.moveTo(xOf(pile.truth), 1.2 * em);
  pen.lineTo(xOf(pile.truth), bottom);
  pen.stroke();
}

export default function ({ data: { frames, piles, words }, parentElement }) {
  parentElement.querySelector(".build")?.stop();
  const root = element("div", parentElement, { className: "build" });
  const bar = element("div", root, { className: "build-bar" });
  const [play, step, restart] = ["play", "step", "restart"].map((name) =>
    element("button", bar, { type: "button", className: `build-${name}`, textContent: words[name] }),
  );
  const chooser = element("select", bar, { hidden: piles.length < 2, ariaLabel: words.chart });
  piles.forEach((pile) => element("option", chooser, { textContent: pile.name }));
  const counter = element("span", bar, { className: "build-count" });
  const canvas = element("canvas", root, { role: "img" });
  const total = piles[0].rows[0].bins.length;
  const fallTime = matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : FALL_MS;
  let [playing, landed, falling, due, request] = [false, 0, [], 0, 0];
  const drawn = () => landed + falling.length;

  function release(now) {
    if (drawn() <= frames.length) showSample(frames, drawn(), words);
    falling.push({ index: drawn(), since: now });
  }

  function tick(now) {
    request = 0;
    // A hidden tab gets no frames, and must not make up for them all at once.
    due = Math.max(due, now - 100);
    while (playing && due <= now && drawn() < total) {
      release(now);
      due += delayAfter(drawn(), frames.length);
    }
    playing &&= drawn() < total;
    while (falling.length && now - falling[0].since >= fallTime) [landed] = [landed + 1, falling.shift()];
    const pile = piles[chooser.selectedIndex];
    const drops = falling.map(({ index, since }) => ({ index, progress: Math.max(now - since, 0) / fallTime }));
    paint(canvas, pile, landed, drops, words);
    play.textContent = playing ? words.pause : words.play;
    play.disabled = step.disabled = drawn() === total;
    counter.textContent = filled(words.sample, { count: drawn(), total });
    canvas.ariaLabel = `${pile.axis}: ${filled(words.samples, { count: landed })}`;
    if (playing || falling.length) wake();
  }

  function wake() {
    request ||= requestAnimationFrame(tick);
  }

  function onPress(button, action) {
    button.onclick = () => {
      action(performance.now());
      wake();
    };
  }

  onPress(play, (now) => ([playing, due] = [!playing, now]));
  onPress(step, (now) => {
    playing = false;
    if (drawn() < total) release(now);
  });
  onPress(restart, () => {
    [playing, landed, falling] = [false, 0, []];
    showSample(frames, 0, words);
  });
  chooser.onchange = wake;
  const observer = new ResizeObserver(wake);
  observer.observe(canvas);
  showSample(frames, 0, words);
  root.stop = () => {
    cancelAnimationFrame(request);
    observer.disconnect();
    root.remove();
  };
  return root.stop;
}
