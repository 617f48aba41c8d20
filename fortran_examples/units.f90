! The library's units are this program's own. Its standard input is units.d, and its output should be units.r.
program units
  use, intrinsic :: iso_c_binding, only: c_ptr
  implicit none
  external :: e04raf, e04ryf, e04rzf, e04zmf, e04znf, e04zpf, x04aaf, x04acf, x04adf, x04baf
  integer, parameter :: unit = 21
  character(*), parameter :: scratch = 'units.txt'
  type(c_ptr) :: handle
  character(400) :: line
  integer :: ifail

  ifail = 0
  call e04raf(handle, 1, ifail)
  call share_standard_input
  call share_an_opened_file
  call open_through_the_library
  call e04rzf(handle, ifail)

contains

  subroutine share_standard_input
    character(16) :: task
    integer :: number, type
    double precision :: real_value
    read (*, *) number
    print '(a, i0)', 'read before the options: ', number
    call e04zpf(handle, 5, ifail)
    call e04znf(handle, 'Task', number, real_value, task, type, ifail)
    call x04baf(6, 'Task is '//task)
    read (*, *) number
    print '(a, i0)', 'read after the options: ', number
  end subroutine

  subroutine share_an_opened_file
    open (unit, file=scratch, status='replace')
    write (unit, '(a)') repeat('stale ', 300), 'stale'
    rewind (unit)
    call x04baf(unit, 'the library ends a file where it writes')
    call show_file

    open (unit, file=scratch, status='replace')
    write (unit, '(a)') 'the program, before'
    call x04aaf(1, unit)
    ifail = -1
    call e04zmf(handle, 'Colour = Red', ifail)
    call x04aaf(1, 6)
    write (unit, '(a, i0)') 'the program, after ifail ', ifail
    call show_file
  end subroutine

  subroutine open_through_the_library
    ifail = 0
    call x04acf(unit, scratch, 1, ifail)
    write (unit, '(a)') 'written on a unit from x04acf'
    call x04adf(unit, ifail)
    call x04acf(unit, scratch, 2, ifail)
    call e04ryf(handle, unit, 'Simple bounds', ifail)
    call x04acf(unit, scratch, 0, ifail)
    read (unit, '(a)') line
    print '(2a)', 'read on a unit from x04acf: ', trim(line)
    ifail = 1
    call e04ryf(handle, unit, 'Overview', ifail)
    print '(a, i0)', 'writing on it gives ifail ', ifail
    call show_file
    ifail = 1
    call x04acf(unit, scratch, 0, ifail)
    print '(a, i0)', 'opening a missing file gives ifail ', ifail
    ifail = 0
  end subroutine

  ! Prints the scratch file, and deletes it.
  subroutine show_file
    integer :: status
    close (unit)
    open (unit, file=scratch, status='old')
    do
      read (unit, '(a)', iostat=status) line
      if (status /= 0) exit
      print '(2a)', '| ', trim(line)
    end do
    close (unit, status='delete')
  end subroutine
end program
