// Bundles the viewer into the fragment of HTML that ends every report: node bundle.js OUTPUT
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";

const { outputFiles, metafile } = await build({
  entryPoints: ["src/main.ts", "src/style.css"],
  outdir: "out",
  write: false,
  bundle: true,
  minify: true,
  metafile: true,
  legalComments: "none",
  target: "es2022",
});
const output = (extension) => outputFiles.find((file) => file.path.endsWith(extension)).text;

// Every report is a copy of these libraries, so it carries their licences.
const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
const licences = [...packages].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : `Licence: ${license}`}`;
});

const target = process.argv[2];
mkdirSync(dirname(target), { recursive: true });
writeFileSync(
  target,
  `<style>${output(".css")}</style>\n<script>${output(".js")}</script>\n` +
    `<script type="text/plain" id="licences">\n${licences.join("\n\n\n")}\n</script>\n`,
);
