// Follows `frontend report --watch`. A page opened from a file may not fetch anything, but it may load
// itself in a hidden frame. That copy reports its version and stops. If the version is new, reload.
{
  const version = document.currentScript?.dataset.version;
  if (window.name === "probe") {
    parent.postMessage({ version }, "*");
    window.stop();
  } else {
    addEventListener("message", ({ data }) => {
      if (data.version && data.version !== version) location.reload();
    });
    setInterval(() => {
      document.querySelector("iframe[name=probe]")?.remove();
      const src = `${location.pathname}?${Date.now()}`;
      document.body.append(Object.assign(document.createElement("iframe"), { name: "probe", hidden: true, src }));
    }, 1000);
  }
}
