# Any Linux image with Python 3.11 or later and its venv module will do.
ARG BASE_IMAGE=python:3.11-slim
FROM ${BASE_IMAGE}

# A generic CPU keeps the compiled kernel valid on a host other than the one that built it.
ENV PATH=/opt/gradeline/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
    GRADELINE_DATA_DIR=/data \
    NUMBA_CACHE_DIR=/var/cache/gradeline \
    NUMBA_CPU_NAME=generic \
    MPLCONFIGDIR=/var/cache/gradeline/matplotlib \
    XDG_CACHE_HOME=/var/cache/gradeline \
    PYTHONUNBUFFERED=1

# The font is for Japanese, Chinese and Korean names in a PNG, and rasterio's wheel needs Expat.
# On a base without apt, add both yourself.
RUN if command -v apt-get; then \
        apt-get update && apt-get install -y --no-install-recommends fonts-noto-cjk libexpat1 \
        && rm -r /var/lib/apt/lists; \
    fi

COPY requirements.txt /tmp/source/
RUN python3 -m venv /opt/gradeline \
    && pip install --no-cache-dir -r /tmp/source/requirements.txt

# Any user may make the store, so that the image starts under --user too.
COPY . /tmp/source
RUN pip install --no-cache-dir --no-deps /tmp/source \
    && rm -r /tmp/source \
    && useradd --uid 10001 --no-create-home gradeline \
    && install -d -o gradeline /var/cache/gradeline \
    && install -d -o gradeline -m 1777 /data

USER 10001
WORKDIR /data
RUN python -c "from core.study.example import warm_up; warm_up()" \
    && python -c "from core.storage.design_job import warm_up; warm_up()" \
    && python -c "from core.storage.route_job import warm_up; warm_up()" \
    && python -c "import pages.reports.drawing, pages.reports.pictures, rasterio"

VOLUME /data
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8050/healthz', timeout=4)"]
CMD ["gradeline", "serve", "--host", "0.0.0.0", "--port", "8050"]
