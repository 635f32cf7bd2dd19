;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Linking, its reports and its files (section 1.7). Wherever a system is wanted, nil means the
;;; standard microcode and what was defined outside any system, for the current machine version.

(defvar *linked-system* nil "The system that was last linked.")
(defvar *linked-program* nil "Its description, from which the linker always makes the same image.")
(defvar *linker-reports* nil "The summary, the details, the use of A and B memory, and the bloat.")

(defun system-routines (system)
  "Oldest first. Of two with one name, the newer counts."
  (loop with systems = (included-systems system) and routines = nil
        for routine in *routines*
        when (and (memq (routine-system routine) systems) (not (assq (routine-name routine) routines)))
          do (push routine routines)
        finally (return routines)))

(defun describe-program (system)
  "The alist that lispm.micro.symbolic.Program reads."
  (let ((*machine-version-list* (system-machine-version system)))
    `((name ,(string-upcase (version-name `(,@*machine-version-list* mic) "-")))
      (version ,(microcode-version system))
      (machine ,@*machine-version-list*)
      (a-memory ,@(describe-scratchpad 'amem))
      (b-memory ,@(describe-scratchpad 'bmem))
      (routines ,@(mapcar #'describe-routine (system-routines system))))))

(defun link-the-microcode (&optional system)
  "Links the routines of a system, and those that it includes."
  (let ((program (describe-program system)))
    (setq *linker-reports* (si:%micro-link program nil)
          *linked-program* program
          *linked-system* system)
    t))

(defun mic-stem (name)
  "A host's file name, less the type MIC if it has that."
  (let ((end (max 0 (- (string-length name) 4))))
    (if (string-equal (substring name end) ".mic") (substring name 0 end) name)))

(defun write-the-microcode (system &optional link-p name version)
  "Writes the MIC, SYM, ERR and LOG files of a system, and returns the pathname of the first."
  (if (or link-p (null *linked-program*) (neq system *linked-system*)) (link-the-microcode system))
  (let* ((title (if name (string name) (cadr (assq 'name *linked-program*))))
         (stem (system-file-name system (if (stringp name) name (string-downcase title))))
         (slash (string-reverse-search-char #// title)))
    (setq *linker-reports*
          (si:%micro-link `((name ,(string-upcase (substring title (if slash (1+ slash) 0))))
                            (version ,(or version (microcode-version system)))
                            ,@*linked-program*)
                          stem))
    (si:host-name-to-pathname (string-append stem ".mic"))))

(defun offer-new-version (system)
  "Asks only if a person is there."
  (and (si:%interactive-p)
       (y-or-n-p (format nil "The microcode version is ~D. Increment it? " (microcode-version system)))
       (new-microcode-version system)))

(defun compile-the-microcode (system)
  "Links a system, offers it a new version number, and writes its files."
  (link-the-microcode system)
  (offer-new-version system)
  (prog1 (write-the-microcode system) (linker-summary-report)))

(defun compile-all-microcodes ()
  "Links and writes the standard microcode for each machine."
  (offer-new-version 'microcode)
  (loop for system in (si:system-components (si:find-system-named 'microcode))
        collect (write-the-microcode system t)
        do (linker-summary-report)))

;;; Reports

(defun print-linker-report (index)
  (or *linker-reports* (link-the-microcode))
  (format t "~&~A" (nth index *linker-reports*)))

(defun linker-summary-report ()
  "Prints how much of each memory the last link used."
  (print-linker-report 0))

(defun linker-detailed-report ()
  "Prints the symbols and the control memory of the last link."
  (print-linker-report 1))

(defun memory-usage-report ()
  "Prints what the last link put in A and B memory, and what is free there."
  (print-linker-report 2))

(defun cmem-bloat-report ()
  "Prints what the last link merged and copied, by routine and by file."
  (print-linker-report 3))

(defun file-linker-report (pathname)
  "Writes the summary and the detailed report to a file."
  (with-open-file (standard-output pathname ':out)
    (linker-summary-report)
    (terpri)
    (linker-detailed-report)))
