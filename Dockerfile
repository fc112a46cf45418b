FROM maven:3-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --quiet -Dmaven.test.skip=true package

FROM eclipse-temurin:25-jre
COPY --from=build /source/target/cula-bridge.jar /opt/cula-bridge/
COPY --from=build /source/target/lib /opt/cula-bridge/lib
COPY src/dist/bin/cula-bridge /opt/cula-bridge/bin/
# The first start makes the class-data archive, which later ones could not write.
RUN /opt/cula-bridge/bin/cula-bridge --version \
 && useradd --system --uid 10001 cula-bridge \
 && install -d -o cula-bridge /home/bridge
USER cula-bridge
WORKDIR /home/bridge
VOLUME /home/bridge
ENV BRIDGE_CONSOLE_HOST=0.0.0.0
EXPOSE 8080
ENTRYPOINT ["/opt/cula-bridge/bin/cula-bridge"]
CMD ["run"]
