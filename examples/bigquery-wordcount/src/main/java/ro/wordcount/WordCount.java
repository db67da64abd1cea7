package ro.wordcount;

import com.google.cloud.hadoop.io.bigquery.GsonBigQueryInputFormat;
import com.google.cloud.hadoop.io.bigquery.output.IndirectBigQueryOutputFormat;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.conf.Configured;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.lib.reduce.LongSumReducer;
import org.apache.hadoop.util.Tool;
import org.apache.hadoop.util.ToolRunner;

/**
 * Counts the values of one field of a BigQuery table into another table. The tables come from the
 * job's properties, which Ro's --bigquery flags set. The one argument names the field, or is left
 * out for "word".
 */
public final class WordCount extends Configured implements Tool {
  private static final String FIELD = "ro.wordcount.field";

  public static void main(String[] args) throws Exception {
    System.exit(ToolRunner.run(new WordCount(), args));
  }

  @Override
  public int run(String[] args) throws Exception {
    String typed = args.length > 0 ? args[0] : "word";
    // A field that no row has would count nothing, and "truncate" would then empty the output.
    List<String> fields = InputTable.fields(getConf());
    Optional<String> field = fields.stream().filter(typed::equalsIgnoreCase).findFirst();
    if (field.isEmpty()) {
      System.err.printf(
          "The input table has no field \"%s\". Choose one of: %s.%n",
          typed, String.join(", ", fields));
      return 1;
    }

    Job job = countingJob(getConf(), field.get());
    job.setInputFormatClass(GsonBigQueryInputFormat.class);
    job.setOutputFormatClass(IndirectBigQueryOutputFormat.class);
    job.submit();
    try {
      return job.waitForCompletion(true) ? 0 : 1;
    } finally {
      // The export is a whole copy of the table, and bills until it is deleted.
      GsonBigQueryInputFormat.cleanupJob(job.getConfiguration(), job.getJobID());
    }
  }

  /** The job, without its input and output. */
  static Job countingJob(Configuration conf, String field) throws IOException {
    Job job = Job.getInstance(conf, "Count " + field);
    job.getConfiguration().set(FIELD, field);
    job.setJarByClass(WordCount.class);
    job.setMapperClass(Values.class);
    job.setMapOutputKeyClass(Text.class);
    job.setMapOutputValueClass(LongWritable.class);
    job.setCombinerClass(LongSumReducer.class);
    job.setReducerClass(Rows.class);
    return job;
  }

  /** Emits the field's value, or each of them if it is repeated. A null counts for nothing. */
  static final class Values extends Mapper<LongWritable, JsonObject, Text, LongWritable> {
    private static final LongWritable ONCE = new LongWritable(1);

    private String field;

    @Override
    protected void setup(Context context) {
      field = context.getConfiguration().get(FIELD);
    }

    @Override
    protected void map(LongWritable position, JsonObject row, Context context)
        throws IOException, InterruptedException {
      JsonElement cell = row.get(field);
      if (cell == null || cell.isJsonNull()) {
        return;
      }
      for (JsonElement value : cell.isJsonArray() ? cell.getAsJsonArray() : List.of(cell)) {
        context.write(
            new Text(value.isJsonPrimitive() ? value.getAsString() : value.toString()), ONCE);
      }
    }
  }

  /** Emits a row of the output table for each value. */
  static final class Rows extends Reducer<Text, LongWritable, JsonObject, NullWritable> {
    @Override
    protected void reduce(Text word, Iterable<LongWritable> parts, Context context)
        throws IOException, InterruptedException {
      long total = 0;
      for (LongWritable part : parts) {
        total += part.get();
      }
      JsonObject row = new JsonObject();
      row.addProperty("Word", word.toString());
      row.addProperty("Count", total);
      context.write(row, NullWritable.get());
    }
  }
}
