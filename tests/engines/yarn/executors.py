"""Ends once as many executors have joined as the properties promise, and prints their number."""
import time

from pyspark import SparkContext

with SparkContext() as spark:
    promised = int(spark.getConf().get("spark.executor.instances"))
    # The driver is listed among them.
    while (joined := len(spark._jsc.sc().statusTracker().getExecutorInfos()) - 1) < promised:
        time.sleep(0.2)
    print(f"{joined} executors joined")
