import { Eta } from "eta";
import { packageFile } from "../../site/package-files.ts";
import { HtmlResponse } from "./html-response.ts";
import type { HttpRequest } from "./http-request.ts";

// rmWhitespace drops the templates' indentation. A line break is still sent, unless its line ends in an Eta tag.
const eta = new Eta({ views: packageFile("views"), cache: true, rmWhitespace: true });

/** A template in views/, with the type of the model that it is given. */
export class Template<Model extends object> {
  /** `path` has no extension, as in "history/blame". */
  constructor(readonly path: string) {}

  render(model: Model): string {
    return eta.render(`/${this.path}`, model);
  }

  /** Sends it without the layout, for a script that puts it into a screen. */
  async sendAlone({ req, res }: HttpRequest, model: Model): Promise<void> {
    const response = await HtmlResponse.of(this.render(model));
    await response.send(req, res);
  }
}
