<?xml version="1.0" encoding="UTF-8"?>
<!-- S3A for S3Server: made-up keys, and nothing to look up anywhere else. -->
<configuration>
  <property><name>fs.s3a.endpoint</name><value>http://127.0.0.1:${shortlist.s3.port}</value></property>
  <property><name>fs.s3a.endpoint.region</name><value>us-east-1</value></property>
  <property><name>fs.s3a.cross.region.access.enabled</name><value>false</value></property>
  <property><name>fs.s3a.path.style.access</name><value>true</value></property>
  <property><name>fs.s3a.connection.ssl.enabled</name><value>false</value></property>
  <property><name>fs.s3a.aws.credentials.provider</name><value>org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider</value></property>
  <property><name>fs.s3a.bucket.shop.access.key</name><value>made-up</value></property>
  <property><name>fs.s3a.bucket.shop.secret.key</name><value>also-made-up</value></property>
  <!-- Few and quick retries, so that an outage ends a run soon. -->
  <property><name>fs.s3a.attempts.maximum</name><value>1</value></property>
  <property><name>fs.s3a.retry.limit</name><value>2</value></property>
  <property><name>fs.s3a.retry.interval</name><value>10ms</value></property>
  <property><name>fs.s3a.retry.throttle.limit</name><value>2</value></property>
  <property><name>fs.s3a.retry.throttle.interval</name><value>10ms</value></property>
</configuration>
