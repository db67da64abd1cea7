package ro.wordcount;

import com.google.cloud.hadoop.io.bigquery.BigQueryFactory;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;

/** Asks BigQuery about the table that the job's properties name as its input. */
final class InputTable {
  private InputTable() {}

  /** The names of its top-level fields, as an export spells them. */
  static List<String> fields(Configuration conf) throws IOException, GeneralSecurityException {
    var tables = new BigQueryFactory().getBigQuery(conf).tables();
    var table = tables.get(id(conf, "project"), id(conf, "dataset"), id(conf, "table")).execute();
    if (table.getSchema() == null) {
      return List.of();
    }
    return table.getSchema().getFields().stream()
        .map(field -> field.getName())
        .collect(Collectors.toList());
  }

  private static String id(Configuration conf, String part) throws IOException {
    String id = conf.get("mapred.bq.input." + part + ".id");
    if (id == null) {
      throw new IOException("The job has no input table. Name one with --bigquery-input.");
    }
    return id;
  }
}
