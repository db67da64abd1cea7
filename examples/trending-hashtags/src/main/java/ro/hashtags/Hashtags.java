package ro.hashtags;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Finds and ranks hashtags. */
final class Hashtags {
  /** A # inside a word or an address starts no hashtag. */
  private static final Pattern HASHTAG = Pattern.compile("(?U)(?<![\\w/])#([^\\s#]+)");

  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}&&[^_]]");
  private static final int RANKING_LENGTH = 10;

  /** In characters. A message may hold ten times more than Datastore takes in one entity. */
  private static final int LONGEST_NAME = 100;

  private Hashtags() {}

  /** The commonest hashtags of tweets that are keyed by message id. A redelivery counts once. */
  static List<Tuple2<String, Long>> rank(JavaPairRDD<String, String> tweets) {
    return tweets
        // Each pull is a partition, and a shuffle of hundreds takes longer than a slide.
        .coalesce(tweets.context().defaultParallelism())
        .reduceByKey((first, again) -> first)
        .values()
        .flatMap(Hashtags::in)
        .mapToPair(name -> new Tuple2<>(name, 1L))
        .reduceByKey(Long::sum)
        .takeOrdered(RANKING_LENGTH, new ByCountThenName());
  }

  private static Iterator<String> in(String tweet) {
    return HASHTAG
        .matcher(tweet)
        .results()
        .map(match -> PUNCTUATION.matcher(match.group(1)).replaceAll("").toLowerCase(Locale.ROOT))
        .filter(name -> !name.isEmpty() && name.codePointCount(0, name.length()) <= LONGEST_NAME)
        .iterator();
  }

  private static final class ByCountThenName
      implements Comparator<Tuple2<String, Long>>, Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public int compare(Tuple2<String, Long> a, Tuple2<String, Long> b) {
      int byCount = b._2().compareTo(a._2());
      return byCount != 0 ? byCount : a._1().compareTo(b._1());
    }
  }
}
