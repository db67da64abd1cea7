package com.google.cloud.hadoop.io.bigquery.output;

import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import com.google.cloud.hadoop.io.bigquery.BigQueryConfiguration;
import com.google.cloud.hadoop.io.bigquery.BigQueryFileFormat;
import com.google.cloud.hadoop.io.bigquery.BigQueryStrings;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.JobID;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Has the real connector read what "ro gcp job submit hadoop --dry-run" printed. "deno task
 * test:engines" supplies that. The test is in the connector's package to reach its readers.
 */
@EnabledIfSystemProperty(named = "ro.dryRun", matches = ".+")
class RoPropertiesTest {
  private final Configuration conf = new Configuration();

  @BeforeEach
  void readDryRun() throws IOException {
    JsonObject body =
        JsonParser.parseString(Files.readString(Path.of(System.getProperty("ro.dryRun"))))
            .getAsJsonObject();
    body.getAsJsonObject("job")
        .getAsJsonObject("hadoopJob")
        .getAsJsonObject("properties")
        .entrySet()
        .forEach(property -> conf.set(property.getKey(), property.getValue().getAsString()));

    // The connector opens gs:// paths to check them. It must look for no credentials and no server.
    conf.set("fs.gs.impl", "com.google.cloud.hadoop.fs.gcs.GoogleHadoopFileSystem");
    conf.setBoolean("fs.gs.lazy.init.enable", true);
    conf.setBoolean("fs.gs.auth.service.account.enable", false);
    conf.setBoolean("fs.gs.auth.null.enable", true);
  }

  @Test
  void theInputReadsBack() throws IOException {
    assertEquals(
        List.of("example.com:public", "samples", "hamlet"),
        BigQueryConfiguration.MANDATORY_CONFIG_PROPERTIES_INPUT.stream()
            .filter(property -> property != BigQueryConfiguration.PROJECT_ID)
            .map(property -> conf.get(property.getKey()))
            .collect(toList()));
    assertEquals(
        "gs://bucket/tmp/j1/input", BigQueryConfiguration.getTemporaryPathRoot(conf, new JobID()));
  }

  @Test
  void theOutputReadsBack() throws IOException {
    BigQueryOutputConfiguration.validateConfiguration(conf);
    assertEquals("demo", BigQueryOutputConfiguration.getJobProjectId(conf));
    assertEquals(
        "demo:reports.words",
        BigQueryStrings.toString(BigQueryOutputConfiguration.getTableReference(conf)));
    assertEquals(
        List.of("Word STRING", "Count INTEGER"),
        BigQueryOutputConfiguration.getTableSchema(conf).orElseThrow().get().getFields().stream()
            .map(field -> field.getName() + " " + field.getType())
            .collect(toList()));
    assertEquals(
        "projects/p/locations/l/keyRings/r/cryptoKeys/k",
        BigQueryOutputConfiguration.getKmsKeyName(conf));
    assertEquals("WRITE_TRUNCATE", BigQueryOutputConfiguration.getWriteDisposition(conf));
    assertEquals(
        "gs://bucket/tmp/j1/output", BigQueryOutputConfiguration.getGcsOutputPath(conf).toString());
    assertEquals(
        BigQueryFileFormat.NEWLINE_DELIMITED_JSON, BigQueryOutputConfiguration.getFileFormat(conf));
    assertInstanceOf(TextOutputFormat.class, BigQueryOutputConfiguration.getFileOutputFormat(conf));
  }
}
