/** Turns a Cluster resource into Hadoop's and Spark's files, much as Dataproc does. */

export const JVM_FLAGS = [
  "-XX:TieredStopAtLevel=1",
  "-XX:+UseSerialGC",
  "-XX:-UsePerfData",
  "-Djava.net.preferIPv4Stack=true",
  "--add-opens=java.base/java.lang=ALL-UNNAMED",
];

const GB_PER_CORE = { n1: 3.75, n2: 4 };

/** The nodes that run containers. Ro's own table of machines is not asked, as it is on trial. */
export function nodesOf({ config: { masterConfig, workerConfig } }) {
  const { machineTypeUri, numInstances } = workerConfig ?? masterConfig;
  const [, family, cores] = /^(n[12])-standard-(\d+)$/.exec(machineTypeUri);
  return { count: numInstances, cores: Number(cores), mb: cores * GB_PER_CORE[family] * 1024 };
}

/**
 * What Dataproc sets, scaled from the 4-core node of image 2.2 in Google's mock of the service
 * (k8s-config-connector). That has no word on an unmanaged application master, so Spark has none.
 */
function dataprocDefaults({ cores, mb }) {
  const yarnMb = Math.floor(mb * 13544 / 16384);
  const taskMb = Math.floor(yarnMb / cores);
  const heap = `-Xmx${Math.floor(taskMb * 0.8)}m`;
  return {
    "capacity-scheduler:yarn.scheduler.capacity.resource-calculator":
      "org.apache.hadoop.yarn.util.resource.DominantResourceCalculator",
    "yarn:yarn.nodemanager.resource.cpu-vcores": cores,
    "yarn:yarn.nodemanager.resource.memory-mb": yarnMb,
    "yarn:yarn.scheduler.maximum-allocation-mb": yarnMb,
    "yarn:yarn.scheduler.minimum-allocation-mb": 1,
    "mapred:mapreduce.map.memory.mb": taskMb,
    "mapred:mapreduce.map.java.opts": heap,
    "mapred:mapreduce.reduce.memory.mb": taskMb,
    "mapred:mapreduce.reduce.java.opts": heap,
    "mapred:mapreduce.task.io.sort.mb": 256,
    "mapred:yarn.app.mapreduce.am.resource.mb": taskMb,
    "mapred:yarn.app.mapreduce.am.command-opts": heap,
  };
}

/** What puts a cluster on one machine's loopback, with folders for HDFS. None of it is a size. */
function onOneMachine({ dir, classPath, sparkHome, ports }) {
  const local = (port) => `127.0.0.1:${port}`;
  const flags = JVM_FLAGS.join(" ");
  return {
    "core:hadoop.tmp.dir": `${dir}/tmp`,
    "capacity-scheduler:yarn.scheduler.capacity.root.queues": "default",
    "capacity-scheduler:yarn.scheduler.capacity.root.default.capacity": 100,
    "yarn:yarn.resourcemanager.hostname": "127.0.0.1",
    "yarn:yarn.resourcemanager.address": local(ports.client),
    "yarn:yarn.resourcemanager.scheduler.address": local(ports.scheduler),
    "yarn:yarn.resourcemanager.resource-tracker.address": local(ports.tracker),
    "yarn:yarn.resourcemanager.webapp.address": local(ports.web),
    "yarn:yarn.resourcemanager.admin.address": local(0),
    "yarn:yarn.resourcemanager.connect.retry-interval.ms": 500,
    "yarn:yarn.resourcemanager.nodemanagers.heartbeat-interval-ms": 200,
    "yarn:yarn.scheduler.include-port-in-node-name": true,
    "yarn:yarn.nodemanager.hostname": "127.0.0.1",
    "yarn:yarn.nodemanager.address": local(0),
    "yarn:yarn.nodemanager.localizer.address": local(0),
    "yarn:yarn.nodemanager.webapp.address": local(0),
    "yarn:yarn.nodemanager.local-dirs": `${dir}/nodes/\${node}/local`,
    "yarn:yarn.nodemanager.log-dirs": `${dir}/nodes/\${node}/logs`,
    "yarn:yarn.nodemanager.remote-app-log-dir": `${dir}/logs`,
    "yarn:yarn.nodemanager.aux-services": "mapreduce_shuffle",
    "yarn:yarn.nodemanager.aux-services.mapreduce_shuffle.class":
      "org.apache.hadoop.mapred.ShuffleHandler",
    "yarn:yarn.nodemanager.vmem-check-enabled": false,
    "yarn:yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage": 100,
    "yarn:yarn.application.classpath": `${dir}/conf`,
    "mapred:mapreduce.shuffle.port": 0,
    "mapred:mapreduce.framework.name": "yarn",
    "mapred:mapreduce.application.classpath": classPath,
    "mapred:mapreduce.admin.map.child.java.opts": flags,
    "mapred:mapreduce.admin.reduce.child.java.opts": flags,
    "mapred:mapreduce.client.completion.pollinterval": 200,
    "mapred:yarn.app.mapreduce.am.admin-command-opts": flags,
    "mapred:yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms": 200,
    "mapred:yarn.app.mapreduce.am.staging-dir": `${dir}/staging`,
    "spark:spark.master": "yarn",
    "spark:spark.ui.enabled": false,
    "spark:spark.yarn.am.waitTime": "300s",
    "spark:spark.yarn.jars": `local:${sparkHome}/jars/*`,
    "spark:spark.yarn.stagingDir": `file://${dir}/staging`,
    "spark:spark.yarn.appMasterEnv.SPARK_LOCAL_IP": "127.0.0.1",
    "spark:spark.executorEnv.SPARK_LOCAL_IP": "127.0.0.1",
    "spark:spark.driver.extraJavaOptions": flags,
    "spark:spark.executor.extraJavaOptions": flags,
    "spark:spark.yarn.am.extraJavaOptions": flags,
  };
}

const LOG_SETTINGS = `log4j.rootLogger=INFO,console
log4j.appender.console=org.apache.log4j.ConsoleAppender
log4j.appender.console.layout=org.apache.log4j.SimpleLayout
`;

/** The files of the folder `conf`, by their paths. */
export function settingsFor(cluster, place) {
  const all = Object.entries({
    ...dataprocDefaults(nodesOf(cluster)),
    ...onOneMachine(place),
    ...cluster.config.softwareConfig.properties,
  });
  const under = (prefix) =>
    all.filter(([key]) => key.startsWith(`${prefix}:`))
      .map(([key, value]) => [key.slice(prefix.length + 1), value]);
  const xml = (prefix) =>
    `<configuration>${
      under(prefix).map(([name, value]) =>
        `<property><name>${name}</name><value><![CDATA[${value}]]></value></property>`
      ).join("\n")
    }</configuration>`;
  return {
    "conf/core-site.xml": xml("core"),
    "conf/yarn-site.xml": xml("yarn"),
    "conf/mapred-site.xml": xml("mapred"),
    "conf/capacity-scheduler.xml": xml("capacity-scheduler"),
    "conf/spark-defaults.conf": under("spark").map((pair) => pair.join(" ")).join("\n"),
    "conf/log4j.properties": LOG_SETTINGS,
  };
}
