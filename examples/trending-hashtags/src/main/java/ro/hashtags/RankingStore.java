package ro.hashtags;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import scala.Tuple2;

/** Saves rankings to Datastore. It is part of the checkpoint, so it connects on first use. */
final class RankingStore implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ATTEMPTS = 5;

  private final String project;
  private transient GoogleApi datastore;

  RankingStore(String project) {
    this.project = project;
  }

  /** The window's end is the key, so a window that Spark replays overwrites itself. */
  void save(Instant windowEnd, List<Tuple2<String, Long>> ranking)
      throws IOException, InterruptedException {
    List<?> hashtags = ranking.stream().map(RankingStore::toValue).collect(toList());
    Map<String, ?> entity =
        Map.of(
            "key",
                Map.of(
                    "path",
                    List.of(Map.of("kind", "TrendingHashtags", "name", windowEnd.toString()))),
            "properties",
                Map.of(
                    "datetime", Map.of("timestampValue", windowEnd.toString()),
                    "hashtags", Map.of("arrayValue", Map.of("values", hashtags))));
    commit(Map.of("mode", "NON_TRANSACTIONAL", "mutations", List.of(Map.of("upsert", entity))));
  }

  private static Map<String, ?> toValue(Tuple2<String, Long> hashtag) {
    // No query asks for a name.
    Map<String, ?> name = Map.of("stringValue", hashtag._1(), "excludeFromIndexes", true);
    Map<String, ?> occurrences = Map.of("integerValue", hashtag._2().toString());
    return Map.of(
        "entityValue", Map.of("properties", Map.of("name", name, "occurrences", occurrences)));
  }

  private void commit(Map<String, ?> request) throws IOException, InterruptedException {
    if (datastore == null) {
      datastore = new GoogleApi("datastore");
    }
    for (int attempt = 1; ; attempt++) {
      try {
        datastore.post("projects/" + project + ":commit", request);
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
        Thread.sleep(250L << attempt);
      }
    }
  }
}
