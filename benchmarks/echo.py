"""The least that a Flask service can do with JSON."""

from flask import Flask, Response, jsonify, request

app = Flask(__name__)


@app.post("/")
def echo() -> Response:
    return jsonify(request.get_json())
