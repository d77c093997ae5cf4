"""The time limit on the sympy engine."""

import signal
import time

import pytest

from symverify._run.alarm import Alarm, alarm

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there are no signals")


class SlowToDelete:
    def __del__(self):
        time.sleep(5)


def test_an_alarm_that_is_lost_in_a_finaliser_rings_again_and_prints_nothing(capsys, recwarn):
    with pytest.raises(Alarm), alarm(0.01):
        SlowToDelete()
        time.sleep(5)
    assert not capsys.readouterr().err and not recwarn.list
    time.sleep(0.1)  # nor does it ring afterwards
