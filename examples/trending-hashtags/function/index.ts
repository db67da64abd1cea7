import { http } from "@google-cloud/functions-framework";
import { renderPage } from "./page.ts";
import { latestRanking } from "./ranking.ts";

http("hashtags", async (_request, response) => {
  response.set("cache-control", "no-store").send(renderPage(await latestRanking()));
});
