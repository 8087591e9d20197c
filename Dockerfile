# Runs nlns serve from the native binary in dist/, which docs/deployment.md builds.
# This file is linted, but the project's checks do not build it.
FROM debian:12-slim

RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates libssl3 tzdata \
  && rm -rf /var/lib/apt/lists/*

COPY dist/nlns dist/*.so dist/THIRD-PARTY-NOTICES.txt /opt/nlns/

USER 65534
EXPOSE 3000

# It refuses to start on this address unless NLNS_KEY is set or --no-key is added.
ENTRYPOINT ["/opt/nlns/nlns", "serve", "--listen", "0.0.0.0:3000"]
