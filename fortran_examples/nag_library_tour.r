 All results are as expected
