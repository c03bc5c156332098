# Before nginx, and only before nginx, fill in the templates with the variables that are set.
set -eu
if [ "$1" = nginx ]; then
    defined=$(env | sed 's/=.*//; s/^/$/')
    for template in /etc/nginx/templates/*.template; do
        output="${NGINX_ENVSUBST_OUTPUT_DIR:-/etc/nginx/conf.d}/$(basename "$template" .template)"
        envsubst "$defined" < "$template" > "$output"
    done
fi
exec "$@"
