import { AccountError } from "../../accounts/errors.ts";
import { requireGit } from "../../remote/git-program.ts";
import { isNetworkUrl } from "../../remote/transfer.ts";
import { errorMessage } from "../../support/errors.ts";
import type { RunningSite } from "../running-site.ts";

export interface ImportStatus {
  readonly state: "running" | "done" | "failed";
  /** For the admin to read. */
  readonly text: string;
}

/** Runs the imports that an admin starts in the browser, one at a time. */
export class BrowserImport {
  private status: ImportStatus | null = null;
  private running: Promise<void> | null = null;

  constructor(
    private readonly site: RunningSite,
    private readonly signal: AbortSignal,
  ) {}

  /** Returns at once. Throws if the URL is not one of the network, or if another import is running. */
  start(url: string, name: string): void {
    requireGit();
    if (!isNetworkUrl(url)) {
      throw new AccountError(
        "BAD_INPUT",
        "Give a URL that starts with https:// or ssh://. A folder is imported with “barewiki import”.",
      );
    }
    if (this.status?.state === "running") {
      throw new AccountError("BAD_INPUT", "Another import is running. Wait for it to end.");
    }
    this.status = { state: "running", text: "Importing…" };
    this.running = this.run(url, name);
  }

  /** Returns how the latest import stands, or null. The outcome of one that has ended is returned only once. */
  takeStatus(): ImportStatus | null {
    const { status } = this;
    if (status?.state !== "running") this.status = null;
    return status;
  }

  async settled(): Promise<void> {
    await this.running;
  }

  private async run(url: string, name: string): Promise<void> {
    const warnings: string[] = [];
    const options = {
      signal: this.signal,
      onWarning: (text: string): void => {
        warnings.push(text);
      },
      onProgress: (line: string): void => {
        this.status = { state: "running", text: `Importing. ${line}` };
      },
    };
    try {
      const { importWiki } = await import("../import.ts");
      const wiki = await importWiki(this.site.paths, this.site.settings, url, name, options);
      const done = `Imported as “${wiki.name}”. Only admins can read it until you give out roles.`;
      this.status = { state: "done", text: [done, ...warnings].join(" ") };
    } catch (error) {
      this.status = { state: "failed", text: `Nothing was imported. ${errorMessage(error)}` };
    }
  }
}
