# Untried: this file has not been built with a container engine.
FROM node:22-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates git git-lfs openssh-client \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o node -g node /data \
 && ln -s /app/dist/server/cli/main.js /usr/local/bin/barewiki
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/views views
COPY --from=build /app/content-repo/starter content-repo/starter
USER node
ENV BAREWIKI_DATA=/data BAREWIKI_HOST=0.0.0.0 BAREWIKI_PORT=3000
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["node", "-e", "const e = process.env, base = e.BAREWIKI_BASE_PATH || new URL(e.BAREWIKI_URL || 'http://localhost').pathname; fetch(`http://127.0.0.1:${e.BAREWIKI_PORT}${base.replace(/[/]$/, '')}/-/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["barewiki"]
