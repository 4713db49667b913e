"""The routes of the Map screen."""

from flask import Blueprint

routes = Blueprint("map", __name__)
