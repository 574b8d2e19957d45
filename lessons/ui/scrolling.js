(key, count) => {
  if (window.keiryoScroll?.count === count && window.keiryoScroll.key === key) return;
  const request = (window.keiryoScroll = { key, count });
  const inputs = ["wheel", "touchmove", "keydown", "pointerdown"];
  let following = true;
  const stop = () => {
    following = false;
    inputs.forEach((input) => window.removeEventListener(input, stop, true));
  };
  // Charts and formulas above the target load late and move it, so follow it until the visitor takes over.
  inputs.forEach((input) => window.addEventListener(input, stop, true));
  let settled = 0;
  const follow = () => {
    if (!following || window.keiryoScroll !== request) return stop();
    if (key === "top-bar") document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
    else document.getElementsByClassName(`st-key-${key}`)[0]?.scrollIntoView({ block: "start" });
    settled = document.querySelector("[data-test-script-state=notRunning]") ? settled + 1 : 0;
    if (settled > (key === "top-bar" ? 0 : 15)) return stop();
    setTimeout(follow, 100);
  };
  follow();
}
