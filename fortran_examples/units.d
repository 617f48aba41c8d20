1 : for the program
Skipped text
Begin

                                                                                                                                                                                                                                                                                                  Task = Max * a long line
End
2 : for the program again
