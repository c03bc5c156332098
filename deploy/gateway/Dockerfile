ARG NGINX_IMAGE=nginx:1.30

FROM ${NGINX_IMAGE}
COPY nginx.conf.template problems.conf.template /etc/nginx/templates/
RUN chmod -R a+rX /etc/nginx/templates
# The base image's entry point fills the templates in from the environment, and writes them here.
ENV NGINX_ENVSUBST_OUTPUT_DIR=/tmp NGINX_ENTRYPOINT_QUIET_LOGS=1
USER 101:101
CMD ["nginx", "-e", "stderr", "-c", "/tmp/nginx.conf", "-g", "daemon off;"]
