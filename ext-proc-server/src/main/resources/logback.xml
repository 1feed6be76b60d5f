<?xml version="1.0" encoding="UTF-8"?>
<!-- Sluice's own messages go to standard error. Standard output is for the decision log. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.sluice" level="INFO"/>
  <!-- It warns of each dead node at every refresh; Sluice logs each change of state once. -->
  <logger name="io.lettuce" level="ERROR"/>
  <!-- Its messages quote schemas and arguments from traffic. -->
  <logger name="com.networknt" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
