package bundle

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"path"
	"strings"

	"github.com/aurea-vi/aurea/app/ui"
	"github.com/aurea-vi/aurea/internal/limits"
)

const (
	// Files under assetFolder have a hash of their content in their name, so they may be cached for ever.
	assetFolder = "assets/"
	// signature is in every other file, so that Export knows what it may overwrite.
	signature = "Made by Aurea"
	// licencesEnd is the last line of licences.txt.
	licencesEnd = "== End of the licences =="
)

func isHashed(name string) bool { return strings.HasPrefix(name, assetFolder) }

// loaderConfig is the Config of web/loader/types.d.ts, as the two scripts of a site get it.
type loaderConfig struct {
	Entry     string `json:"entry"`
	Root      string `json:"root"`
	WasmPath  string `json:"wasmPath"`
	StylePath string `json:"stylePath,omitempty"`
	Style     string `json:"style,omitempty"`
	Whole     proofs `json:"whole"`
}

// proofs tell the loader that what it puts in a self-contained file has come whole. A host may
// minify a text or change its line breaks, so texts are known by their ends and not by a sum.
type proofs struct {
	Wasm     uint32 `json:"wasm"`
	Style    string `json:"style"`
	Licences string `json:"licences"`
}

// assemble lays out the site. Every reference in it is relative, so it works under any sub-path.
func assemble(src sources, wasm, glue []byte) (map[string][]byte, error) {
	files := map[string][]byte{}
	asset := func(name string, content []byte) string {
		sum := sha256.Sum256(content)
		ext := path.Ext(name)
		name = fmt.Sprintf("%s%s-%x%s", assetFolder, strings.TrimSuffix(name, ext), sum[:6], ext)
		files[name] = content
		return name
	}

	style := src.join("web/*.css")
	whole := proofs{Wasm: crc32.ChecksumIEEE(wasm), Style: fmt.Sprintf(".aurea-end-%x", crc32.ChecksumIEEE(style)), Licences: licencesEnd}
	style = append(style, whole.Style+" { display: none; }\n"...)
	stylePath, wasmPath := asset("aurea.css", style), asset("aurea.wasm", wasm)
	pageScript, err := script(src, glue, loaderConfig{Entry: "page", Root: "../", WasmPath: wasmPath, StylePath: stylePath, Whole: whole})
	if err != nil {
		return nil, err
	}
	files["embed.js"], err = script(src, glue, loaderConfig{Entry: "embed", Root: "./", WasmPath: wasmPath, Style: string(style), Whole: whole})
	if err != nil {
		return nil, err
	}

	prerendered, err := ui.PrerenderSolved(func(name, content string) string { return asset(name, []byte(content)) })
	if err != nil {
		return nil, err
	}

	fill := strings.NewReplacer(
		"{{signature}}", signature,
		"{{script}}", asset("aurea.js", pageScript),
		"{{style}}", stylePath,
		"{{icon}}", asset("icon.svg", src["web/pages/icon.svg"]),
		"{{course-style}}", asset("course.css", src["web/pages/course.css"]),
		"{{prerendered}}", prerendered,
	)
	for _, page := range []string{"index.html", "course.html"} {
		files[page] = []byte(fill.Replace(string(src["web/pages/"+page])))
	}
	return files, nil
}

// programEnd stands between the program and its config.
const programEnd = "\nmain();\n})("

// script puts all the JavaScript in one function. That keeps its names out of a host page, and
// lets the loader copy itself into a worker or a self-contained file with toString.
func script(src sources, glue []byte, config loaderConfig) ([]byte, error) {
	argument, err := json.Marshal(config)
	if err != nil {
		return nil, err
	}
	file, err := json.Marshal(fileLayout)
	if err != nil {
		return nil, err
	}
	const layout = `// %s. Licences: licences.txt at the root of this site.
(function program(config) {
"use strict";
const dataLimit = { bytes: %d, words: %q };
const fileLayout = %s;
function defineGo() {
%s
const fs = globalThis.fs;
}
%s%s` + programEnd + "%s);\n"
	return fmt.Appendf(nil, layout, signature, limits.DataBytes, limits.DataSize, file, glue, src.join("web/*.js"), src.join("web/loader/*.js"), argument), nil
}

// join concatenates the files that match a pattern, in the order of their names.
func (s sources) join(pattern string) []byte {
	var all bytes.Buffer
	for _, name := range s.names() {
		if ok, _ := path.Match(pattern, name); ok {
			all.Write(s[name])
			all.WriteByte('\n')
		}
	}
	return all.Bytes()
}
