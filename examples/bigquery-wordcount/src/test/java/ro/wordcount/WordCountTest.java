package ro.wordcount;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.cloud.hadoop.io.bigquery.GsonRecordReader;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WordCountTest {
  /** Reads an export that is already on disk, with the connector's own reader. */
  static final class LocalExport extends FileInputFormat<LongWritable, JsonObject> {
    @Override
    public RecordReader<LongWritable, JsonObject> createRecordReader(
        InputSplit split, TaskAttemptContext context) {
      return new GsonRecordReader();
    }
  }

  @Test
  void countsAnExportOnTheLocalRunner(@TempDir Path folder) throws Exception {
    Path export = Files.createDirectory(folder.resolve("export"));
    Files.write(
        export.resolve("data-0.json"),
        List.of("{\"w\":\"to\"}", "{\"w\":\"be\"}", "{\"w\":\"to\"}", "{\"w\":null}"));
    Files.write(
        export.resolve("data-1.json"),
        List.of("{\"w\":[\"to\",\"né\\\"\"]}", "{\"other\":\"be\"}"));

    Configuration conf = new Configuration();
    conf.set("hadoop.tmp.dir", folder.resolve("tmp").toString());
    conf.set("mapreduce.jobtracker.staging.root.dir", folder.resolve("staging").toString());
    Job job = WordCount.countingJob(conf, "w");
    job.setInputFormatClass(LocalExport.class);
    FileInputFormat.addInputPaths(job, export.toString());
    FileOutputFormat.setOutputPath(
        job, new org.apache.hadoop.fs.Path(folder.resolve("out").toUri()));

    assertTrue(job.waitForCompletion(false));
    assertEquals(
        List.of(
            "{\"Word\":\"be\",\"Count\":1}",
            "{\"Word\":\"né\\\"\",\"Count\":1}",
            "{\"Word\":\"to\",\"Count\":3}"),
        Files.readAllLines(folder.resolve("out/part-r-00000")));
  }
}
