from threadpoolctl import threadpool_info, threadpool_limits

from flexcad.analysis.blas import single_thread


def counts():
    return [each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"]


def test_the_callers_threads_come_back():
    with single_thread():
        pass
    with threadpool_limits(2, user_api="blas"):
        before = counts()
        with single_thread():
            assert counts().count(1) >= 1
        assert counts() == before
