// What is committed is what was last read, so a changed option must be read first.

document.querySelector("#reading")?.addEventListener("input", () => {
  const commit = document.querySelector("#commit button");
  if (commit) {
    commit.disabled = true;
    commit.title = "Read the file again with your changes first";
  }
  document.querySelector("#reading button").classList.add("primary");
});
