# From the project's root: docker build -f deploy/Dockerfile -t aprbot .
FROM python:3.11-slim-bookworm AS build
RUN pip install --no-cache-dir uv
ENV UV_PROJECT_ENVIRONMENT=/opt/aprbot UV_COMPILE_BYTECODE=1 UV_NO_CACHE=1
WORKDIR /src
COPY pyproject.toml uv.lock ./
RUN uv sync --frozen --no-dev --extra ocr --extra postgres --no-install-project
COPY README.md LICENSE ./
COPY engine engine
COPY migrations migrations
COPY bot bot
RUN uv sync --frozen --no-dev --extra ocr --extra postgres --no-editable

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --home-dir /data aprbot \
    && install -d -o aprbot -g aprbot -m 700 /data
COPY --from=build /opt/aprbot /opt/aprbot
ENV PATH=/opt/aprbot/bin:$PATH \
    MPLCONFIGDIR=/tmp/matplotlib \
    APRBOT_DATABASE_URL=sqlite:////data/aprbot.db \
    APRBOT_LISTEN=0.0.0.0:8080
USER 10001
WORKDIR /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "from urllib.request import urlopen; urlopen('http://127.0.0.1:8080/healthz')"]
ENTRYPOINT ["aprbot"]
CMD ["serve"]
