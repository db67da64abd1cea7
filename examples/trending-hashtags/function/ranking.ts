import process from "node:process";
import { GoogleAuth } from "google-auth-library";

export interface Ranking {
  datetime: string;
  hashtags: { name: string; occurrences: number }[];
}

interface StoredHashtag {
  entityValue: {
    properties: { name: { stringValue: string }; occurrences: { integerValue: string } };
  };
}

interface StoredRanking {
  datetime: { timestampValue: string };
  hashtags: { arrayValue: { values?: StoredHashtag[] } };
}

const QUERY = "SELECT * FROM TrendingHashtags ORDER BY datetime DESC LIMIT 1";

const auth = new GoogleAuth({ scopes: "https://www.googleapis.com/auth/datastore" });

/** Undefined until the job has saved its first window. */
export async function latestRanking(): Promise<Ranking | undefined> {
  const { DATASTORE_EMULATOR_HOST: emulator, GOOGLE_CLOUD_PROJECT: project } = process.env;
  const root = emulator ? `http://${emulator}` : "https://datastore.googleapis.com";
  const headers = emulator ? new Headers() : await auth.getRequestHeaders();
  headers.set("content-type", "application/json");
  const response = await fetch(`${root}/v1/projects/${project}:runQuery`, {
    method: "POST",
    headers,
    body: JSON.stringify({ gqlQuery: { queryString: QUERY, allowLiterals: true } }),
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) {
    throw new Error(`Datastore answered ${response.status}: ${await response.text()}`);
  }

  const stored: StoredRanking | undefined = (await response.json()).batch.entityResults?.[0]?.entity
    .properties;
  return stored && {
    datetime: stored.datetime.timestampValue,
    hashtags: (stored.hashtags.arrayValue.values ?? []).map(({ entityValue: { properties } }) => ({
      name: properties.name.stringValue,
      occurrences: Number(properties.occurrences.integerValue),
    })),
  };
}
