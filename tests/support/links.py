"""Opening a link to a job, which outside the tests only the browser does."""

from tacheo.job.document import load_job
from tacheo.job.link import unpack


def read_link(link):
    return load_job(unpack(link.partition("#job=")[2]))
