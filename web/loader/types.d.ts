// The loader's files are joined into one function by internal/bundle. This file declares what
// that function adds to them, and what passes between JavaScript and Go.

/** How this copy of the loader was started. */
interface Config {
  entry: "page" | "embed" | "file";
  /** On a site: its root, relative to the script; and its assets, relative to the root. */
  root?: string;
  wasmPath?: string;
  stylePath?: string;
  /** On a site: how to know that a download is whole. The wasm's CRC-32, and a text from the end of each other file. */
  whole?: { wasm: number; style: string; licences: string };
  /** In embed.js: the style sheet itself. */
  style?: string;
  /** In a self-contained file: what it shows, and its contents, gzipped and in base64. */
  experiment?: string;
  wasm?: string;
  files?: { name: string; packed: string }[];
  /** In a course package. */
  scorm?: boolean;
}

declare const config: Config;
/** The largest data file, from internal/limits. */
declare const dataLimit: { bytes: number; words: string };
/** A self-contained file, with places such as {{title}} to fill, from internal/bundle. */
declare const fileLayout: { page: string; figure: string; lesson: string };
/** The function that holds the whole loader. */
declare function program(config: Config): void;
/** Runs Go's wasm_exec.js, which sets the globals Go, fs, process and path. */
declare function defineGo(): void;

interface Go {
  importObject: WebAssembly.Imports;
  exit(code: number): void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

interface DataFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** What Go finds in globalThis.aureaHost in a page. */
interface PageHost {
  role: "page";
  siteURL: string;
  ready(api: API): void;
  spawnSolver(): Solver;
  /** How many solvers can run at once. */
  cores(): number;
  morph(element: Element, html: string): void;
  fetchData(name: string, base: string): Promise<Uint8Array>;
  gunzip(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array>;
  standalone(experiment: string, files?: DataFile[], posters?: string, title?: string, lesson?: CarriedLesson): Promise<string>;
  draft: typeof draft;
  courseSystem(): CourseSystem | undefined;
}

/** What a self-contained file needs to be a lesson. */
interface CarriedLesson {
  /** Its words and pictures, which show before the wasm has come. */
  markup: string;
  scorm: boolean;
}

/** As SCORM 1.2 defines it. */
interface ScormAPI {
  LMSInitialize(nothing: ""): unknown;
  LMSFinish(nothing: ""): unknown;
  LMSCommit(nothing: ""): unknown;
  LMSGetValue(element: string): unknown;
  LMSSetValue(element: string, value: string): unknown;
}

interface CourseSystem {
  get(element: string): string;
  set(element: string, value: string): boolean;
  commit(): boolean;
}

/** What Go finds there in a solver. */
interface SolverHost {
  role: "solver";
  /** Its end of the line to the page. */
  port: MessagePort | typeof self;
  /** It posts to itself here between slices, so closing the channel stops it. */
  turns: MessageChannel;
  /** Whether it runs on the page's thread. */
  sharesThread: boolean;
}

interface MountOptions {
  experiment: string;
  /** Whether the lab owns the URL's fragment. */
  address: boolean;
  /** Whether the root shows the posters of the opening example. */
  covered?: boolean;
  /** Whether it is out of view, and is mounted only so that it can be printed. */
  asleep?: boolean;
  /** For <aurea-lesson>: the address of its file, if it has one, and the folder that names in the lesson are relative to. */
  lessonFile?: string;
  base?: string;
  onResult(result: object): void;
}

interface Mounted {
  show(experiment: string): void;
  wake(): void;
  unmount(): void;
}

/** What Go hands to PageHost.ready. */
interface API {
  mount(root: HTMLElement, options: MountOptions): Mounted;
  solve(experiment: string, files: Files<Uint8Array>): Promise<object>;
  /** With 0 workers it takes as many as there are cores. */
  map(experiment: string, files: Files<Uint8Array>, workers: number): Promise<object>;
  stats(): { callbacks: number; heap: number; workers: number };
}

/** The files of an experiment, by the keys that name them. */
type Files<Content> = { data?: Content; trips?: Content; nodes?: Content };

type Data = string | Blob | ArrayBuffer | ArrayBufferView;
