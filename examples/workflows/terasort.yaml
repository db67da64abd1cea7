# Generates rows, sorts them, and proves the order, on a cluster that lives only for the run.
# Every field that a parameter fills holds a placeholder that would work too.
dagTimeout: 7200s
placement:
  managedCluster:
    clusterName: terasort
    config:
      softwareConfig:
        imageVersion: 2.3-debian12
      masterConfig:
        machineTypeUri: n2-standard-2
      workerConfig:
        machineTypeUri: n2-standard-4
        numInstances: 2
jobs:
  - stepId: generate
    hadoopJob:
      mainJarFileUri: &examples file:///usr/lib/hadoop-mapreduce/hadoop-mapreduce-examples.jar
      args: [teragen, "1000", hdfs:///rows]
  - stepId: sort
    prerequisiteStepIds: [generate]
    hadoopJob:
      mainJarFileUri: *examples
      args: [terasort, hdfs:///rows, hdfs:///sorted]
  - stepId: validate
    prerequisiteStepIds: [sort]
    hadoopJob:
      mainJarFileUri: *examples
      args: [teravalidate, hdfs:///sorted, hdfs:///report]
parameters:
  - name: ROWS
    description: How many rows of 100 bytes
    fields:
      - jobs['generate'].hadoopJob.args[1]
    validation:
      regex:
        regexes: ["[1-9][0-9]*"]
  - name: INPUT
    description: A new folder for the unsorted rows
    fields:
      - jobs['generate'].hadoopJob.args[2]
      - jobs['sort'].hadoopJob.args[1]
    validation: &folder
      regex:
        regexes: ["(gs|hdfs)://.+"]
  - name: OUTPUT
    description: A new folder for the sorted rows
    fields:
      - jobs['sort'].hadoopJob.args[2]
      - jobs['validate'].hadoopJob.args[1]
    validation: *folder
  - name: WORKERS
    description: The cluster's size
    fields:
      - placement.managedCluster.config.workerConfig.numInstances
    validation:
      values:
        values: ["2", "4", "8"]
